package dev.schemadiff.cli.internal;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Runs the usual commands once, so that the launcher can archive the classes which they load. */
public final class Training {
  private static final String SCHEMA =
      """

      /*!40101 SET @saved = @@character_set_client, NAMES utf8mb4 */;
      DROP TABLE IF EXISTS p;
      CREATE TABLE p (id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, code VARCHAR(9) NOT NULL DEFAULT '' UNIQUE COMMENT 'a',
        amount DECIMAL(8,2) DEFAULT '0.00' CHECK (amount >= 0), n TINYINT(1) DEFAULT 1, kind ENUM('a','b') DEFAULT 'a', x TEXT,
        at DATETIME DEFAULT CURRENT_TIMESTAMP, twice INT AS (n * 2)) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;
      INSERT INTO p (id) VALUES (1);
      CREATE TABLE c (id INT, p INT UNSIGNED, gone INT, b BIGINT NOT NULL DEFAULT '0', f DOUBLE DEFAULT 0,
            t TIMESTAMP NULL ON UPDATE CURRENT_TIMESTAMP, KEY by_id (id), KEY by_p (p, b), FOREIGN KEY (p) REFERENCES p (id));
      ALTER TABLE c ADD COLUMN z INT;
      CREATE TABLE `d` (`id` bigint NOT NULL AUTO_INCREMENT, `up` bigint DEFAULT NULL, `p` int unsigned, `on` date DEFAULT NULL,
        `s` varchar(255) DEFAULT NULL, PRIMARY KEY (`id`), UNIQUE KEY `s` (`s`), KEY `up` (`up`),
        CONSTRAINT `d_up` FOREIGN KEY (`up`) REFERENCES `d` (`id`) ON DELETE SET NULL,
        CONSTRAINT `d_p` FOREIGN KEY (`p`) REFERENCES `p` (`id`) ON DELETE CASCADE) ENGINE=InnoDB;
      CREATE TABLE log (day DATE) PARTITION BY RANGE COLUMNS (day) (PARTITION later VALUES LESS THAN (MAXVALUE));
      CREATE TRIGGER g BEFORE INSERT ON c FOR EACH ROW SET NEW.id = 1;
      CREATE VIEW v AS SELECT id FROM p;
      """;

  private Training() {}

  public static void main(String[] unused) throws IOException {
    Path folder = Files.createTempDirectory("schemadiff");
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("V1__old.sql"), SCHEMA),
            Files.writeString(folder.resolve("dump.txt"), "-- Server version 8.0.31\n" + SCHEMA),
            Files.writeString(
                folder.resolve("new.txt"),
                SCHEMA
                        .replace("(9)", "(12)")
                        .replace("gone INT,", "added INT, UNIQUE (added),")
                        .replace("SELECT id", "SELECT  id")
                        .replace(
                            "(PARTITION later",
                            "(PARTITION early VALUES LESS THAN ('2020-01-01'), PARTITION later")
                    + "CREATE TABLE more (a INT);"));
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            System.err,
            Map.of(),
            folder);
    for (String command :
        List.of(
            "V1__old.sql new.txt",
            "dump.txt new.txt",
            "show new.txt",
            "drift new.txt V1__old.sql",
            "flyway --check . new.txt")) {
      if (Main.run(List.of(command.split(" ", -1)), console) == ExitStatus.ERROR) {
        throw new IllegalStateException(command + " has failed");
      }
    }
    review(folder, console);
    for (Path file : files) {
      Files.delete(file);
    }
    Files.delete(folder);
    loadDriver();
    Main.main(new String[] {"--version"});
  }

  /** Reviews one migration on top of another. */
  private static void review(Path folder, Console console) throws IOException {
    Path old = Files.createDirectory(folder.resolve("old"));
    Path fresh = Files.createDirectory(folder.resolve("new"));
    List<Path> paths =
        List.of(
            Files.writeString(old.resolve("V1__a.sql"), SCHEMA),
            Files.writeString(fresh.resolve("V1__a.sql"), SCHEMA),
            Files.writeString(
                fresh.resolve("V2__b.sql"),
                "ALTER TABLE c ADD y INT, ADD INDEX (y), DROP gone; UPDATE c SET y = 1 WHERE id >"
                    + " 0; CREATE TABLE more (a INT);"),
            old,
            fresh);
    if (Main.run(List.of("review", "old", "new"), console) == ExitStatus.ERROR) {
      throw new IllegalStateException("review has failed");
    }
    for (Path path : paths) {
      Files.delete(path);
    }
  }

  /** No server is at hand to run it on. */
  private static void loadDriver() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      for (String name :
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("(org/mariadb|dev/schemadiff)/.*\\.class"))
              .toList()) {
        try {
          Class.forName(
              name.replace(".class", "").replace('/', '.'), false, Training.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError optional) {
          /* It needs a library that is not bundled. */
        }
      }
    }
  }
}
