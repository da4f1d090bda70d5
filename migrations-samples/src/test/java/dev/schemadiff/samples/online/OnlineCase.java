package dev.schemadiff.samples.online;

import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.model.internal.text.Maps;
import java.util.List;
import java.util.Map;

/**
 * A change to table t, and who must get it.
 *
 * @param vendor the start of the flavors that it runs on
 * @param refusals for each tool that must not get it, part of the reason
 */
record OnlineCase(
    String name,
    String vendor,
    String oldSql,
    String newSql,
    Workload workload,
    Map<OnlineTool, String> refusals) {
  /** A change that both tools get, on a table whose key is the number {@code id}. */
  static OnlineCase between(String name, String oldSql, String newSql, String values) {
    return new OnlineCase(
        name, "", oldSql, newSql, new Workload(List.of("id = #"), values), Map.of());
  }

  /** The same, with the change written as an ALTER TABLE that follows the old definition. */
  static OnlineCase altering(String name, String oldSql, String clauses, String values) {
    return between(name, oldSql, oldSql + ";\nALTER TABLE t " + clauses, values);
  }

  OnlineCase keyedBy(String... key) {
    return new OnlineCase(
        name, vendor, oldSql, newSql, new Workload(List.of(key), workload.values()), refusals);
  }

  OnlineCase on(String flavorPrefix) {
    return new OnlineCase(name, flavorPrefix, oldSql, newSql, workload, refusals);
  }

  OnlineCase notFor(OnlineTool tool, String reason) {
    return new OnlineCase(
        name, vendor, oldSql, newSql, workload, Maps.with(refusals, tool, reason));
  }

  OnlineCase forTheClient(String reason) {
    return notFor(OnlineTool.GH_OST, reason).notFor(OnlineTool.PT_OSC, reason);
  }
}
