// Released migrations are never edited: test/sample/fixtures has a database of each version.

// `seq` is the order of creation, and the stable row number that the search index needs.
export const createTasks = `
  CREATE TABLE tasks (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    description TEXT NOT NULL,
    priority INTEGER NOT NULL CHECK (priority BETWEEN 1 AND 3),
    due TEXT,
    completed TEXT
  ) STRICT;
`;

// Each index holds the columns that the filters read, so that paging never visits the table.
export const addSearchAndImports = `
  CREATE INDEX tasks_by_due ON tasks (due, seq, completed);
  CREATE INDEX tasks_by_priority ON tasks (priority, seq, completed, due);

  CREATE VIRTUAL TABLE task_search USING fts5 (
    description, content = tasks, content_rowid = seq, columnsize = 0,
    tokenize = 'unicode61 remove_diacritics 2'
  );
  INSERT INTO task_search (task_search) VALUES ('rebuild');
  CREATE TRIGGER task_added AFTER INSERT ON tasks BEGIN
    INSERT INTO task_search (rowid, description) VALUES (new.seq, new.description);
  END;
  CREATE TRIGGER task_removed AFTER DELETE ON tasks BEGIN
    INSERT INTO task_search (task_search, rowid, description) VALUES ('delete', old.seq, old.description);
  END;
  CREATE TRIGGER task_reworded AFTER UPDATE OF description ON tasks BEGIN
    INSERT INTO task_search (task_search, rowid, description) VALUES ('delete', old.seq, old.description);
    INSERT INTO task_search (rowid, description) VALUES (new.seq, new.description);
  END;

  CREATE TABLE unfinished_import (first_seq INTEGER NOT NULL, last_seq INTEGER NOT NULL) STRICT;
`;
