package dev.schemadiff.cli.internal.connect;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Chooses among the hosts of one URL. Each is asked once, so that all of a run's connections reach
 * the same server. The driver could choose too, but it would move to another host in the middle of
 * a run.
 */
final class HostChoice {
  /** A host's role, or else why it could not be asked. */
  private record Answer(Host host, Optional<Role> role, String words) {
    boolean mayBePrimary() {
      return role.filter(Role::mayBePrimary).isPresent();
    }
  }

  private final ServerUrl url;
  private final Function<ServerUrl, Role> ask;
  private final Flags flags;
  private final List<Answer> answers = new ArrayList<>();

  HostChoice(ServerUrl url, Function<ServerUrl, Role> ask, Flags flags) {
    this.url = url;
    this.ask = ask;
    this.flags = flags;
  }

  /**
   * The first host that may be the primary. Failing that, the first that answers, with a warning.
   */
  synchronized Host toRead() {
    for (int i = 0; i < url.hosts().size(); i++) {
      if (answer(i).mayBePrimary()) {
        return answer(i).host();
      }
    }
    Host replica = answering().get(0).host();
    flags.warn(
        Code.CONNECTION,
        url,
        "no host is the primary, so " + replica + " is read, which may lag behind: " + states());
    return replica;
  }

  /** The one host that must be the primary. Any doubt is a refusal. */
  synchronized Host toWrite() {
    List<Answer> answering = answering();
    List<Answer> candidates = answering.stream().filter(Answer::mayBePrimary).toList();
    if (candidates.size() != 1) {
      throw refusal(
          (candidates.isEmpty() ? "no host is the primary" : "several hosts take writes"), "");
    }
    Answer only = candidates.get(0);
    if (only.role().orElseThrow() == Role.WRITABLE && answering.size() < answers.size()) {
      throw refusal(
          "the primary may be down, and " + only.host() + " a replica",
          ", or grant REPLICATION CLIENT (on MariaDB, SLAVE MONITOR)");
    }
    return only.host();
  }

  private SchemaException refusal(String cause, String otherCure) {
    return Messages.error(
        Code.SAFETY_GATE,
        url,
        cause + ": " + states() + "; give a URL with only the host to write to" + otherCure);
  }

  /** Asks all hosts, of which one at least must answer. */
  private List<Answer> answering() {
    List<Answer> answering =
        IntStream.range(0, url.hosts().size())
            .mapToObj(this::answer)
            .filter(answer -> answer.role().isPresent())
            .toList();
    if (answering.isEmpty()) {
      throw Messages.error(Code.CONNECTION, url, "no host can be used: " + states());
    }
    return answering;
  }

  private Answer answer(int index) {
    while (answers.size() <= index) {
      Host host = url.hosts().get(answers.size());
      try {
        Role role = ask.apply(url.on(host));
        answers.add(new Answer(host, Optional.of(role), role.words));
      } catch (SchemaException e) {
        answers.add(
            new Answer(host, Optional.empty(), "fails (" + e.diagnostics().get(0).message() + ")"));
      }
    }
    return answers.get(index);
  }

  private String states() {
    return answers.stream()
        .map(answer -> answer.host() + " " + answer.words())
        .collect(joining(", "));
  }
}
