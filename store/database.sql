-- The source of truth, format 1. format-2.sql adds to it. Everything under versions/ can be made again from it.

CREATE TABLE settings (json TEXT NOT NULL);

-- Records, vocabularies, agencies and decisions. A row holds from version `since` to just before `until`.
CREATE TABLE items (
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    since INTEGER NOT NULL,
    until INTEGER,
    digest BLOB NOT NULL,
    source TEXT NOT NULL,
    lifecycle BLOB,  -- only where it is not simply "published"
    images TEXT NOT NULL,  -- the names by which photos join a record: JSON, or in format 1 one to a line
    stand_in INTEGER NOT NULL,  -- an image file's record, which yields to any other that names the file
    notes BLOB,  -- what checking a record found, to be told again while the record stays the same
    body BLOB NOT NULL
);
CREATE INDEX items_by_key ON items (kind, key, since, until, digest, source);
CREATE INDEX items_with_lifecycle ON items (key, since, until, lifecycle) WHERE lifecycle IS NOT NULL;
CREATE INDEX stand_ins ON items (key) WHERE stand_in;

CREATE TABLE versions (
    number INTEGER PRIMARY KEY,
    created TEXT NOT NULL,
    note TEXT NOT NULL,
    added INTEGER NOT NULL,
    replaced INTEGER NOT NULL,
    removed INTEGER NOT NULL,
    records INTEGER NOT NULL,
    undo INTEGER,  -- the version that a rollback from this one restores
    settings TEXT NOT NULL,
    folder TEXT NOT NULL
);

CREATE TABLE releases (
    name TEXT PRIMARY KEY,
    version INTEGER NOT NULL REFERENCES versions,
    created TEXT NOT NULL,
    amended INTEGER NOT NULL DEFAULT 0
);

-- The lifecycle that each record was last loaded with. It overrules every version.
CREATE TABLE standing (key TEXT PRIMARY KEY, lifecycle BLOB NOT NULL) WITHOUT ROWID;

-- Which path each description of an agent was given, from which version on.
CREATE TABLE register (
    agent BLOB NOT NULL,
    since INTEGER NOT NULL,
    path TEXT NOT NULL,
    PRIMARY KEY (agent, since)
) WITHOUT ROWID;

-- Every path that was ever served, with its dates and, once it is gone, its successor.
CREATE TABLE published (
    path TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    digest INTEGER NOT NULL,
    created TEXT NOT NULL,
    modified TEXT NOT NULL,
    gone INTEGER NOT NULL,
    moved_to TEXT NOT NULL
) WITHOUT ROWID;
