package dev.schemadiff;

import static dev.schemadiff.KeptPlans.MARIADB;
import static dev.schemadiff.KeptPlans.MYSQL;
import static dev.schemadiff.KeptPlans.exported;
import static dev.schemadiff.KeptPlans.messages;
import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as a difference between a schema that is written by hand and one from entities. */
class EntityDefaultsTest {
  private static final String FOREIGN_KEY = "FKklnrv3weler2ftkweewlky958";
  private static final String UNIQUE = "UKgrm3merlhi91rac0mu26swyhf";

  private static String table(String content) {
    return "CREATE TABLE t (" + content.replace("HASH", UNIQUE) + ");";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a DATETIME NOT NULL DEFAULT NOW() ON UPDATE NOW() | a datetime(6)
          a TIMESTAMP(3) NULL                    | a datetime(6)
          a TINYINT(1) NOT NULL DEFAULT 1        | a bit not null
          a VARCHAR(20)                          | a enum('NEW','PAID')
          a ENUM('paid','new','old')             | a enum('NEW','PAID')
          a ENUM('x','y')                        | a varchar(255)
          a TEXT                                 | a varchar(255)
          a MEDIUMTEXT                           | a varchar(2000)
          a CHAR(2) CHARSET latin1               | a varchar(255)
          a JSON                                 | a varchar(255)
          a BIGINT UNSIGNED                      | a integer
          a DECIMAL(10,4)                        | a decimal(38,2)
          a DECIMAL(10,4)                        | a float(53)
          a BLOB                                 | a varbinary(255)
          a INT, b INT AS (a + 1), c INT         | b integer, a integer
          a INT, b INT, PRIMARY KEY (b, a)       | a integer, b integer, primary key (a, b)
          id INT PRIMARY KEY AUTO_INCREMENT, a INT NOT NULL | a integer not null, primary key (a)
          a INT, b INT, UNIQUE u (b, a)          | a integer, b integer, constraint HASH unique (a, b)
          a INT, UNIQUE u (a)                    | a integer, index by_a (a)
          a INT, KEY k (a)                       | a integer, index by_a (a)
          a SMALLINT                             | a tinyint check (a between 0 and 9)
          a INT CHECK (a <= 9 AND a >= 1)        | a integer check ((a>=1) and (a<=9))
          a INT, CONSTRAINT c CHECK (a >= 1)     | a integer check (a>=1)
          """)
  void leavesWhatTheEntityCanWorkWith(String old, String entity) {
    assertThat(sql(MYSQL, table(old), exported(table(entity)))).isEmpty();
    assertThat(sql(MARIADB.withEntities(true), table(old), table(entity))).isEmpty();
    assertThat(sql(MYSQL.withEntities(false), table(old), exported(table(entity)))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a VARCHAR(50) NOT NULL DEFAULT '' COMMENT 'c' | a varchar(80) | MODIFY COLUMN a varchar(80) NOT NULL DEFAULT '' COMMENT 'c'
          a INT UNSIGNED        | a bigint              | MODIFY COLUMN a bigint DEFAULT NULL
          a TEXT                | a varchar(255) not null | MODIFY COLUMN a text NOT NULL
          a DATE                | a datetime(6)         | MODIFY COLUMN a datetime(6) DEFAULT NULL
          a DECIMAL(8,2)        | a decimal(12,4)       | MODIFY COLUMN a decimal(12,4) DEFAULT NULL
          a VARCHAR(3)          | a enum('NEW','PAID')  | MODIFY COLUMN a varchar(4) DEFAULT NULL
          a ENUM('Z','A')       | a enum('A','B','Z')   | MODIFY COLUMN a enum('Z','A','B') DEFAULT NULL
          z INT                 | a bit, z integer      | ADD COLUMN a bit(1) DEFAULT NULL
          a INT, KEY a (a)      | a integer unique      | ADD UNIQUE KEY a_2 (a)
          a TINYINT CHECK (a BETWEEN 0 AND 1) | a tinyint check (a between 0 and 2) | DROP CHECK t_chk_1, ADD CONSTRAINT t_chk_1 CHECK (a BETWEEN 0 AND 2)
          a VARCHAR(9)          | b varchar(255)        | DROP COLUMN a, ADD COLUMN b varchar(255) DEFAULT NULL
          """)
  void makesWhatTheEntityNeeds(String old, String entity, String clauses) {
    assertThat(sql(MYSQL, table(old), exported(table(entity))))
        .isEqualTo("ALTER TABLE t " + clauses);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a integer not null    | a integer             | MODIFY COLUMN a int DEFAULT NULL
          a varchar(80)         | a varchar(255)        | MODIFY COLUMN a varchar(255) DEFAULT NULL
          a varchar(80)         | a varchar(40)         | MODIFY COLUMN a varchar(40) DEFAULT NULL
          a integer default 1   | a integer             | ALTER COLUMN a SET DEFAULT NULL
          a enum('A','B')       | a enum('A')           | MODIFY COLUMN a enum('A') DEFAULT NULL
          a bit, b bit          | a bit                 | DROP COLUMN b
          a tinyint             | a tinyint check (a between 0 and 9) | ADD CONSTRAINT t_chk_1 CHECK (a BETWEEN 0 AND 9)
          a bit, index k (a)    | a bit                 | DROP KEY k
          a bit, index k (a)    | a bit, index j (a)    | RENAME INDEX k TO j
          """)
  void followsWhatHasChangedSinceAnEarlierExport(String earlier, String entity, String clauses) {
    assertThat(sql(MYSQL, exported(table(earlier)), exported(table(entity))))
        .isEqualTo("ALTER TABLE t " + clauses);
  }

  @Test
  void keepsHowATableIsStored() {
    String old =
        """
        CREATE TABLE t (id INT, day DATE, s VARCHAR(9), PRIMARY KEY (id, day))
          CHARSET latin1 ROW_FORMAT=COMPACT PARTITION BY KEY (day) PARTITIONS 2;
        """;
    String entity =
        table("id integer not null, day date, s varchar(255), n varchar(255), primary key (id)");
    assertThat(sql(MYSQL, old, exported(entity)))
        .isEqualTo("ALTER TABLE t ADD COLUMN n varchar(255) DEFAULT NULL");
  }

  @Test
  void aForeignKeyKeepsItsNameAndActionsAndANewOneFitsItsParent() {
    String old =
        """
        CREATE TABLE p (id BIGINT UNSIGNED PRIMARY KEY);
        CREATE TABLE c (p_id BIGINT UNSIGNED, FOREIGN KEY (p_id) REFERENCES p (id) ON DELETE CASCADE);
        """;
    String child =
        "create table %s (p_id bigint, constraint %s foreign key (p_id) references p (id));";
    String entities =
        exported("create table p (id bigint not null, primary key (id));")
            + child.formatted("c", FOREIGN_KEY);
    assertThat(sql(MYSQL, old, entities)).isEmpty();
    assertThat(messages(MYSQL, old, entities))
        .containsExactly(
            "kept 3 things that the entities do not state; withKeptListed() shows which");
    assertThat(sql(MYSQL, old, entities + child.formatted("d", "to_p")))
        .startsWith("CREATE TABLE d ( p_id bigint unsigned DEFAULT NULL");
  }

  @Test
  void aNewTableGetsAnotherHashThanTheOneThatARenamedTableHasKept() {
    String parent = "create table p (id bigint not null, primary key (id));";
    String child =
        "create table %s (p_id bigint, constraint %s foreign key (p_id) references p (id));";
    String entities =
        parent
            + child.formatted("renamed", FOREIGN_KEY.replace('k', 'x'))
            + child.formatted("c", FOREIGN_KEY);
    assertThat(sql(MYSQL, parent + child.formatted("renamed", FOREIGN_KEY), exported(entities)))
        .startsWith("CREATE TABLE c")
        .contains("CONSTRAINT " + FOREIGN_KEY + "_2 ")
        .doesNotContain("ALTER");
  }

  @Test
  void warnsOfARequiredColumnThatNoEntityFills() {
    assertThat(messages(MYSQL, table("a INT, b INT NOT NULL"), exported(table("a integer"))))
        .anyMatch(message -> message.endsWith("so Hibernate cannot insert a row"));
  }

  @Test
  void anIndexThatWasWrittenForAForeignKeyServesIt() {
    String old =
        table("id INT PRIMARY KEY, up INT, KEY by_up (up), FOREIGN KEY (up) REFERENCES t (id)");
    String entity =
        table(
            "id integer not null, up integer, primary key (id), foreign key (up) references t"
                + " (id)");
    assertThat(sql(MYSQL, old, exported(entity))).isEmpty();
    assertThat(sql(MYSQL.keeping(Keep.INDEXES), old, entity)).isEmpty();
  }

  @Test
  void aColumnThatIsSetToNullIsNullable() {
    String link = "id INT PRIMARY KEY, up INT %s, FOREIGN KEY (up) REFERENCES t (id) %s";
    String required = table(link.formatted("NOT NULL", ""));
    String cleared = table(link.formatted("", "ON DELETE SET NULL"));
    assertThat(sql(MYSQL, required, exported(cleared)))
        .contains("up int DEFAULT NULL", "ON DELETE SET NULL");
    assertThat(sql(MYSQL, cleared, exported(required))).isEmpty();
    assertThat(messages(MYSQL, cleared, exported(required)))
        .contains("column `up` of table `t` stays nullable, as its foreign key has SET NULL");
    assertThatThrownBy(
            () ->
                plan(
                    MYSQL.keeping(Keep.FOREIGN_KEYS),
                    cleared,
                    table("id INT PRIMARY KEY, up INT NOT NULL")))
        .hasMessageContaining("cannot take these changes beside what it keeps");
  }
}
