-- What one version publishes. It holds nothing private.

-- An owner is a record, or a shared document such as an agent's.
CREATE TABLE owners (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    digest BLOB NOT NULL,  -- of what it was made from
    conditions BLOB NOT NULL,  -- of the agencies, terms and date that it also depends on, if any
    mentions BLOB NOT NULL,
    path TEXT NOT NULL,
    record BLOB
);
CREATE INDEX owners_by_key ON owners (key, digest, conditions);

-- A document is the union of what its owners say at its path.
CREATE TABLE parts (
    path TEXT NOT NULL,
    owner INTEGER NOT NULL,
    kind TEXT NOT NULL,  -- empty for an addition to another owner's document
    label TEXT NOT NULL,
    uri TEXT NOT NULL,
    digest INTEGER NOT NULL,
    triples BLOB NOT NULL
);
CREATE INDEX parts_by_path ON parts (path, owner);
CREATE INDEX parts_by_owner ON parts (owner);

CREATE TABLE entities (
    path TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    uri TEXT NOT NULL,
    digest INTEGER NOT NULL,
    created TEXT NOT NULL,
    modified TEXT NOT NULL,
    gone INTEGER NOT NULL,
    moved_to TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX entities_by_uri ON entities (uri) WHERE uri != '';
CREATE INDEX entities_by_change ON entities (modified, path);

-- Each way in which records name an agent, place, term or other record, and what it was taken to mean.
CREATE TABLE mentions (
    id INTEGER PRIMARY KEY,
    mention BLOB NOT NULL UNIQUE,
    uses INTEGER NOT NULL,
    term TEXT,
    path TEXT,
    label TEXT
);

-- The ids by which a relation can name a record, and the names of collections.
CREATE TABLE aliases (
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    rank INTEGER NOT NULL,
    path TEXT NOT NULL,
    owner INTEGER NOT NULL
);
CREATE INDEX aliases_by_name ON aliases (name, kind, rank, path);
CREATE INDEX aliases_by_owner ON aliases (owner);

CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
