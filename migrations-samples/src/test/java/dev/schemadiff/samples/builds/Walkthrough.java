package dev.schemadiff.samples.builds;

import java.util.List;

/** What a user types to take the sample through its versions. The guide shows these very lines. */
enum Walkthrough {
  MAVEN(
      "mvn schemadiff:generate -Dschemadiff.message=",
      "-Dschemadiff.rename=",
      "-Dschemadiff.backfill=",
      "mvn verify",
      "java -jar target/shop-1.jar"),
  GRADLE(
      "gradle schemadiffGenerate --message ",
      "--rename ",
      "--backfill ",
      "gradle build",
      "java -jar build/libs/shop-1.jar");

  static final String TO_SECOND_VERSION = "cp -r v2/src .";
  static final String TO_THIRD_VERSION = "cp -r v3/src .";

  private final String generate;
  private final String rename;
  private final String backfill;

  /** Checks the migrations and makes the jar. */
  final String build;

  final String start;

  Walkthrough(String generate, String rename, String backfill, String build, String start) {
    this.generate = generate;
    this.rename = rename;
    this.backfill = backfill;
    this.build = build;
    this.start = start;
  }

  String generate(String message) {
    return generate + "\"" + message + "\"";
  }

  String first() {
    return generate("start");
  }

  String renameOption() {
    return rename + "customer.name=full_name";
  }

  String second() {
    return generate("add vouchers") + " " + renameOption();
  }

  String third() {
    return generate("add locale") + " " + backfill + "\"customer.locale='en'\"";
  }

  List<String> lines() {
    return List.of(first(), TO_SECOND_VERSION, second(), TO_THIRD_VERSION, third(), build, start);
  }
}
