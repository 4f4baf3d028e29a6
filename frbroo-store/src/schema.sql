CREATE TABLE edit (
  -- The history. An edit owns the terms and changes after those of the edit before it.
  id INTEGER PRIMARY KEY,
  time TEXT NOT NULL,           -- UTC, as in 2026-01-31T09:30:00.000Z
  author TEXT,
  note TEXT,
  reverts INTEGER,              -- the edit that it took back
  last_term INTEGER NOT NULL,
  last_change INTEGER NOT NULL,
  checksum INTEGER NOT NULL     -- CRC-32 of all rows so far
);

CREATE TABLE term (
  id INTEGER PRIMARY KEY,
  kind INTEGER NOT NULL,        -- 0 IRI, 1 blank node, 2 literal, 3 property, 4 datatype, 5 language
  text TEXT NOT NULL,
  qualifier INTEGER             -- the term that is a literal's datatype or language
);

CREATE TABLE change (
  -- The columns after the action hold ids of terms.
  id INTEGER PRIMARY KEY,
  action INTEGER NOT NULL,      -- 0 add, 1 remove, 2 drop, 3 rename, 4 affected, 5 prefix
  subject INTEGER NOT NULL,
  predicate INTEGER,
  object INTEGER,
  graph INTEGER,                -- NULL is the default graph
  next INTEGER                  -- the value that followed a removed one
);

CREATE INDEX renaming ON change (subject, object) WHERE action = 3;

CREATE VIEW names AS
  -- Each term as it reads now.
  SELECT term.id, name.kind = 2 AS is_literal,
    CASE name.kind WHEN 1 THEN '_:' || name.text ELSE name.text END AS text,
    (SELECT text FROM term WHERE id = name.qualifier AND kind = 5) AS language,
    (SELECT text FROM term WHERE id = name.qualifier AND kind = 4) AS datatype
  FROM term JOIN term AS name
    ON name.id = coalesce((SELECT max(object) FROM change WHERE action = 3 AND subject = term.id), term.id);

CREATE VIEW statements AS
  -- What the catalogue holds now: a row for each statement and graph.
  SELECT added.id AS position, s.text AS subject, p.text AS predicate, o.text AS object,
    o.is_literal, o.language, o.datatype, (SELECT text FROM names WHERE id = added.graph) AS graph
  FROM change AS added
  CROSS JOIN names AS s ON s.id = added.subject
  CROSS JOIN term AS p ON p.id = added.predicate
  CROSS JOIN names AS o ON o.id = added.object
  LEFT JOIN (SELECT subject, predicate, object, max(id) AS id FROM change WHERE action = 1 GROUP BY 1, 2, 3) AS removed
    ON removed.subject = added.subject AND removed.predicate = added.predicate AND removed.object = added.object
  WHERE added.action = 0 AND added.id > coalesce(removed.id, 0);

CREATE VIEW history AS
  -- Who added and removed what, under the names of that time. A renaming has the new name as its object.
  SELECT edit.id AS edit, time, author, note,
    CASE made.action WHEN 0 THEN 'add' WHEN 1 THEN 'remove' ELSE 'rename' END AS action,
    (SELECT CASE kind WHEN 1 THEN '_:' || text ELSE text END FROM term WHERE id = coalesce(
      (SELECT max(object) FROM change WHERE action = 3 AND subject = made.subject AND id < made.id), made.subject)) AS subject,
    (SELECT text FROM term WHERE id = made.predicate) AS predicate,
    (SELECT CASE kind WHEN 1 THEN '_:' || text ELSE text END FROM term WHERE id = coalesce(
      (SELECT max(object) FROM change WHERE action = 3 AND subject = made.object AND id < made.id), made.object)) AS object,
    (SELECT CASE kind WHEN 1 THEN '_:' || text ELSE text END FROM term WHERE id = coalesce(
      (SELECT max(object) FROM change WHERE action = 3 AND subject = made.graph AND id < made.id), made.graph)) AS graph
  FROM edit CROSS JOIN change AS made
    ON made.id > coalesce((SELECT last_change FROM edit AS earlier WHERE earlier.id = edit.id - 1), 0)
    AND made.id <= edit.last_change
  WHERE made.action IN (0, 1, 3);

CREATE VIEW prefixes AS
  SELECT (SELECT text FROM term WHERE id = subject) AS name, (SELECT text FROM term WHERE id = object) AS namespace
  FROM change WHERE action = 5;
