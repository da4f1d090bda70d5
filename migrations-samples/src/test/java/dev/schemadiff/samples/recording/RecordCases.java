package dev.schemadiff.samples.recording;

import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Blocks;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Recordings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * Records what the six servers make of the cases, or of those that {@code -Dcase} chooses and those
 * that have no recording. It runs only when named: {@code bin/test -Dtest=RecordCases}.
 */
class RecordCases {
  @Test
  void record() {
    Case.byFile().forEach(RecordCases::recordFile);
    if (Case.all().stream().allMatch(Case::isChosen)) {
      Checkout.write(Recordings.FLAVORS_FILE, String.join("\n", Servers.ALL_FLAVORS) + "\n");
    }
  }

  private static void recordFile(String name, List<Case> cases) {
    Map<String, String> recorded = Blocks.read(Recordings.file(name));
    Map<String, String> blocks = new LinkedHashMap<>();
    for (Case example : cases) {
      for (Case.Side side : example.sides()) {
        boolean stays = recorded.containsKey(side.title()) && !example.isChosen();
        blocks.put(side.title(), stays ? recorded.get(side.title()) : block(side));
      }
    }
    Blocks.write(Recordings.file(name), blocks);
  }

  private static String block(Case.Side side) {
    List<String> flavors =
        Servers.ALL_FLAVORS.stream().filter(side.example()::isRecordedOn).toList();
    List<CompletableFuture<String>> runs =
        flavors.stream()
            .map(Servers::get)
            .map(server -> CompletableFuture.supplyAsync(() -> Recorder.record(server, side.sql())))
            .toList();
    Map<String, String> recordings = new LinkedHashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      recordings.put(flavors.get(i), runs.get(i).join());
    }
    return Recordings.block(recordings);
  }
}
