-- What format 2 adds to format 1.

-- The id that a record has in its system, where its key comes from another column.
ALTER TABLE items ADD COLUMN system_id TEXT NOT NULL DEFAULT '';
CREATE INDEX items_by_system_id ON items (system_id) WHERE system_id != '';

-- Each source with its readings, as JSON, from a version on.
CREATE TABLE sources (
    name TEXT NOT NULL,
    since INTEGER NOT NULL,
    body BLOB NOT NULL,
    PRIMARY KEY (name, since)
);

-- The photos that are not published on their own ('loose') or at all ('private'). It overrules every version.
CREATE TABLE photos (
    key TEXT PRIMARY KEY,
    standing TEXT NOT NULL,
    freed INTEGER  -- the version from which a loose one is published on its own after all
) WITHOUT ROWID;

-- The names by which rows that were held back would have claimed photos.
CREATE TABLE held_back_names (
    name TEXT NOT NULL,
    file TEXT NOT NULL,  -- the row's table, if its id is that of another object, whose photos have the same names
    PRIMARY KEY (name, file)
) WITHOUT ROWID;
