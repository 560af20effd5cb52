-- A catalog as release 1.0 writes it. Later releases must read it; do not regenerate it.
PRAGMA application_id = 1399344491;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE catalog (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
INSERT INTO "catalog" VALUES('folder','/parts');
INSERT INTO "catalog" VALUES('settings','1.0.0
');
CREATE TABLE classes (file INTEGER NOT NULL, item TEXT NOT NULL, feature TEXT, class TEXT NOT NULL,
  kind TEXT NOT NULL);
INSERT INTO "classes" VALUES(2,'BASE-120',NULL,'part','specific');
INSERT INTO "classes" VALUES(2,'BASE-120',NULL,'safety','specific');
INSERT INTO "classes" VALUES(2,'MOUNT',NULL,'part','specific');
INSERT INTO "classes" VALUES(2,'PL-100',NULL,'part','specific');
INSERT INTO "classes" VALUES(2,'SC-M5x16',NULL,'part','specific');
CREATE TABLE dependencies (file INTEGER, path TEXT, version TEXT NOT NULL,
  PRIMARY KEY (file, path)) WITHOUT ROWID;
CREATE TABLE features (file INTEGER NOT NULL, position INTEGER NOT NULL, id TEXT NOT NULL, item TEXT NOT NULL,
  name TEXT NOT NULL, category TEXT NOT NULL, type TEXT NOT NULL, x REAL, y REAL, z REAL,
  axis_x REAL, axis_y REAL, axis_z REAL, json TEXT NOT NULL, UNIQUE (file, position));
INSERT INTO "features" VALUES(2,0,'F1','BASE-120','','machining feature','through hole',1.0,2.0,3.0,0.0,0.0,1.0,'{"id":"F1","name":"","item":"BASE-120","category":"machining feature","type":"through hole","parameters":{"diameter":{"value":5.5,"unit":"mm"}},"placement":{"origin":[1,2,3],"axis":[0,0,1],"ref_direction":[1,0,0]},"targets":[{"kind":"face","step_id":55}],"classes":[],"elements":[]}');
CREATE TABLE files (file INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, version TEXT NOT NULL, schema TEXT,
  error TEXT);
INSERT INTO "files" VALUES(1,'broken.stp','0',NULL,'lib/broken.stp, line 1: not a STEP file: it starts with "junk ", not with ISO-10303-21');
INSERT INTO "files" VALUES(2,'mount.stp','0','AP214',NULL);
CREATE TABLE instances (file INTEGER, position INTEGER, name TEXT NOT NULL, parent TEXT NOT NULL,
  child TEXT NOT NULL, transform TEXT NOT NULL, error TEXT, PRIMARY KEY (file, position)) WITHOUT ROWID;
INSERT INTO "instances" VALUES(2,0,'base:1','MOUNT','BASE-120','[1,0,0,0,1,0,0,0,1,0,0,0]',NULL);
INSERT INTO "instances" VALUES(2,1,'plate:1','MOUNT','PL-100','[1,0,0,0,1,0,0,0,1,0,0,0]',NULL);
INSERT INTO "instances" VALUES(2,2,'screw:1','MOUNT','SC-M5x16','[1,0,0,0,1,0,0,0,1,10,10,8]',NULL);
INSERT INTO "instances" VALUES(2,3,'screw:2','MOUNT','SC-M5x16','[1,0,0,0,1,0,0,0,1,90,10,8]',NULL);
INSERT INTO "instances" VALUES(2,4,'screw:3','MOUNT','SC-M5x16','[1,0,0,0,1,0,0,0,1,10,50,8]',NULL);
INSERT INTO "instances" VALUES(2,5,'screw:4','MOUNT','SC-M5x16','[1,0,0,0,1,0,0,0,1,90,50,8]',NULL);
CREATE TABLE item_values (file INTEGER NOT NULL, item TEXT NOT NULL, name TEXT NOT NULL, text TEXT NOT NULL,
  value REAL, unit TEXT);
CREATE TABLE items (file INTEGER, position INTEGER, id TEXT NOT NULL, name TEXT NOT NULL,
  description TEXT NOT NULL, unit TEXT NOT NULL, has_geometry INTEGER NOT NULL, defined_in TEXT,
  PRIMARY KEY (file, position)) WITHOUT ROWID;
INSERT INTO "items" VALUES(2,0,'MOUNT','MOUNT','','mm',0,NULL);
INSERT INTO "items" VALUES(2,1,'BASE-120','BASE-120','','mm',1,NULL);
INSERT INTO "items" VALUES(2,2,'PL-100','PL-100','','mm',1,NULL);
INSERT INTO "items" VALUES(2,3,'SC-M5x16','SC-M5x16','','mm',1,NULL);
CREATE TABLE parameters (file INTEGER NOT NULL, feature TEXT NOT NULL, name TEXT NOT NULL, text TEXT NOT NULL,
  value REAL, unit TEXT);
INSERT INTO "parameters" VALUES(2,'F1','diameter','5.5 mm',5.5,'mm');
CREATE TABLE records (file INTEGER PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO "records" VALUES(2,'{"shapemark":1,"items":[{"id":"BASE-120","classes":[],"classified_as":["part","safety"],"property_values":[]},{"id":"MOUNT","classes":[],"classified_as":["part"],"property_values":[]},{"id":"PL-100","classes":[],"classified_as":["part"],"property_values":[]},{"id":"SC-M5x16","classes":[],"classified_as":["part"],"property_values":[]}]}');
CREATE TABLE search_terms (file INTEGER, field TEXT, value, position INTEGER,
  PRIMARY KEY (file, field, value, position)) WITHOUT ROWID;
INSERT INTO "search_terms" VALUES(2,'category','machining feature',0);
INSERT INTO "search_terms" VALUES(2,'diameter',5.5,0);
INSERT INTO "search_terms" VALUES(2,'id','f1',0);
INSERT INTO "search_terms" VALUES(2,'item','base-120',0);
INSERT INTO "search_terms" VALUES(2,'item.classified as','assembly',0);
INSERT INTO "search_terms" VALUES(2,'item.classified as','part',0);
INSERT INTO "search_terms" VALUES(2,'item.classified as','part',1);
INSERT INTO "search_terms" VALUES(2,'item.classified as','part',2);
INSERT INTO "search_terms" VALUES(2,'item.classified as','part',3);
INSERT INTO "search_terms" VALUES(2,'item.classified as','safety',1);
INSERT INTO "search_terms" VALUES(2,'item.id','base-120',1);
INSERT INTO "search_terms" VALUES(2,'item.id','mount',0);
INSERT INTO "search_terms" VALUES(2,'item.id','pl-100',2);
INSERT INTO "search_terms" VALUES(2,'item.id','sc-m5x16',3);
INSERT INTO "search_terms" VALUES(2,'item.item','base-120',1);
INSERT INTO "search_terms" VALUES(2,'item.item','mount',0);
INSERT INTO "search_terms" VALUES(2,'item.item','pl-100',2);
INSERT INTO "search_terms" VALUES(2,'item.item','sc-m5x16',3);
INSERT INTO "search_terms" VALUES(2,'item.name','base-120',1);
INSERT INTO "search_terms" VALUES(2,'item.name','mount',0);
INSERT INTO "search_terms" VALUES(2,'item.name','pl-100',2);
INSERT INTO "search_terms" VALUES(2,'item.name','sc-m5x16',3);
INSERT INTO "search_terms" VALUES(2,'status','attached',0);
INSERT INTO "search_terms" VALUES(2,'type','through hole',0);
CREATE INDEX broken_files ON files (path) WHERE error IS NOT NULL;
CREATE INDEX features_by_id ON features (file, id);
CREATE INDEX parameters_by_feature ON parameters (file, feature);
CREATE INDEX classes_by_item ON classes (file, item);
CREATE INDEX values_by_item ON item_values (file, item);
CREATE INDEX terms_by_value ON search_terms (field, value);
COMMIT;
