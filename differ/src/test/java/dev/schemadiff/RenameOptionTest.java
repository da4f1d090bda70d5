package dev.schemadiff;

import static dev.schemadiff.KeptPlans.MYSQL;
import static dev.schemadiff.KeptPlans.exported;
import static dev.schemadiff.KeptPlans.messages;
import static dev.schemadiff.KeptPlans.plan;
import static dev.schemadiff.KeptPlans.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.SchemaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Renames that are given as options. */
class RenameOptionTest {
  private static final String OLD =
      "CREATE TABLE users (id INT, age INT, name TEXT); CREATE TABLE log (at DATE);";
  private static final String NEW =
      "CREATE TABLE people (id INT, age INT, title TEXT); CREATE TABLE log (at DATE);";

  private static String library(String entity, String hash, String sequence) {
    return exported(
        """
        create table NAME (id bigint not null, born date, primary key (id));
        create table book (id bigint not null, primary key (id));
        create table NAME_books (NAME_id bigint not null, books_id bigint not null);
        SEQUENCE;
        alter table NAME_books add constraint UKHASH unique (books_id);
        alter table NAME_books add constraint FKHASH foreign key (NAME_id) references NAME (id);
        alter table NAME_books add constraint FK1HASH foreign key (books_id) references book (id);
        """
            .replace("SEQUENCE", sequence)
            .replace("NAME", entity)
            .replace("HASH", hash.repeat(24)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"users=people,people.name=title", "users.NAME = title, `users`=`people`"})
  void renamesATableAndItsColumn(String renames) {
    assertThat(sql(MYSQL.renaming(renames), OLD, NEW))
        .isEqualTo("RENAME TABLE users TO people; ALTER TABLE people RENAME COLUMN name TO title");
  }

  @Test
  void suggestsRenamesAsTheOptionTakesThem() {
    assertThat(plan(MYSQL, OLD, NEW).likelyRenames())
        .containsExactly("users=people", "people.name=title");
    String old = "CREATE TABLE `a.b` (`c=d` INT)";
    String next = "CREATE TABLE `a.b` (`e,``f` INT)";
    String rename = plan(MYSQL, old, next).likelyRenames().get(0);
    assertThat(plan(MYSQL.renaming(rename), old, next).toSql())
        .contains("RENAME COLUMN `c=d` TO `e,``f`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          user=people                     | the old schema has no table `user`; did you mean `users`?
          users=peeple                    | the new schema has no table `peeple`; did you mean `people`?
          people.name=title               | the old schema has no table `people`
          users=people,people.nam=title   | the old schema has no column `nam`; did you mean `name`?
          users=people,people.name=x      | the new schema has no column `x`
          users=people,people.name=age    | the old schema has both names
          users=people,log=people         | another rename has the same old or new name
          db.users.name=title             | one database is compared
          """)
  void refusesARenameThatDoesNotFit(String renames, String cause) {
    assertThatThrownBy(() -> plan(MYSQL.renaming(renames), OLD, NEW))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("does not fit: " + cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", "a=", "=b", "a=b=c", "a.b=a.c", "a=b,", "a.b.c.d=e", "`a=b"})
  void refusesWhatIsNoRename(String text) {
    assertThatThrownBy(() -> MYSQL.renaming(text)).hasMessageContaining("is not a rename");
  }

  @Test
  void warnsOfARenameThatIsAppliedOrExcluded() {
    assertThat(messages(MYSQL.renaming("users=people"), NEW, NEW))
        .containsExactly(
            "renaming(\"users=people\") is not needed: the old schema has table `people` already");
    assertThat(messages(MYSQL.renaming("users=people").including("log"), OLD, NEW))
        .containsExactly(
            "renaming(\"users=people\") is not used, as table `people` is not being compared");
  }

  @Test
  void takesAChainAndADatabase() {
    assertThat(
            sql(
                MYSQL.renaming("t.a=b").renaming("t.b=c"),
                "CREATE TABLE t (a INT, b INT)",
                "CREATE TABLE t (b INT, c INT)"))
        .isEqualTo("ALTER TABLE t RENAME COLUMN a TO b, RENAME COLUMN b TO c");
    String old =
        "CREATE DATABASE x; CREATE DATABASE y; CREATE TABLE x.t (a INT); CREATE TABLE y.t (a INT);";
    String next = old.replace("y.t (a", "y.t (b");
    assertThat(plan(MYSQL, old, next).likelyRenames()).containsExactly("y.t.a=b");
    assertThat(sql(MYSQL.renaming("y.t.a=b"), old, next))
        .isEqualTo("ALTER TABLE y.t RENAME COLUMN a TO b");
    assertThatThrownBy(() -> plan(MYSQL.renaming("t.a=b"), old, next))
        .hasMessageContaining("several databases");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mysql-8.4    | create table NAME_seq (next_val bigint)
          mariadb-11.8 | create sequence NAME_seq start with 1 increment by 50 nocache
          """)
  void anEntityTakesItsSequenceAndJoinTableAlong(String flavor, String sequence) {
    SchemaDiff schemaDiff = MYSQL.withFlavor(flavor);
    String old = library("author", "a", sequence);
    String next = library("writer", "w", sequence);
    assertThat(plan(schemaDiff, old, next).likelyRenames()).containsExactly("author=writer");
    String[] statements = sql(schemaDiff.renaming("author=writer"), old, next).split("; ", -1);
    assertThat(statements).hasSize(2);
    assertThat(statements[0])
        .contains("author TO writer", "author_seq TO writer_seq", "author_books TO writer_books");
    assertThat(statements[1])
        .isEqualTo("ALTER TABLE writer_books RENAME COLUMN author_id TO writer_id");
  }

  @Test
  void aCollectionTakesItsColumnAlong() {
    String old =
        exported(
            """
            create table post (id bigint not null, primary key (id));
            create table post_tags (post_id bigint not null, tags varchar(255), foreign key (post_id) references post (id));
            """);
    String next = old.replace("tags", "labels");
    assertThat(plan(MYSQL, old, next).likelyRenames()).containsExactly("post_tags=post_labels");
    assertThat(sql(MYSQL.renaming("post_tags=post_labels"), old, next))
        .isEqualTo(
            "RENAME TABLE post_tags TO post_labels; ALTER TABLE post_labels RENAME COLUMN tags TO"
                + " labels");
  }

  @Test
  void aColumnWithABackfillIsNoLikelyRename() {
    Plan plan =
        plan(
            MYSQL.withBackfill("t.b", "UPPER(a)"),
            "CREATE TABLE t (a TEXT)",
            "CREATE TABLE t (b TEXT)");
    assertThat(plan.likelyRenames()).isEmpty();
    assertThat(plan.toSql()).contains("ADD COLUMN `b`").doesNotContain("renamed");
  }
}
