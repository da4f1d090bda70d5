package dev.schemadiff.internal.view;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.all.LintResult;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.HasNotice;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The public face of a finding. No password gets past it. */
public final class FindingView implements dev.schemadiff.Finding, HasNotice {
  private static final String INDENT = "      = ";

  private final Finding finding;
  private final String fingerprint;

  /** The finding without its rule's name and its fix. */
  private final Notice bare;

  private final String source;

  FindingView(LintResult.Item item, String source) {
    this.finding = item.finding();
    this.fingerprint = item.identity().toString();
    this.source = source;
    this.bare = notice(finding.message(), finding.notes());
  }

  private Notice notice(Message message, List<Message> advice) {
    Severity severity = Severity.valueOf(finding.level().name());
    Span span = finding.span();
    Message cause = message.masked();
    Notice notice =
        span != null
            ? span.notice(severity, Code.OTHER, cause, "")
            : Notice.of(
                severity, Code.OTHER, requireNonNullElse(finding.location(), source), cause);
    return notice.withAdvice(advice.stream().map(Message::masked).toList());
  }

  @Override
  public Notice notice() {
    List<Message> advice = new ArrayList<>();
    finding.notes().forEach(note -> advice.add(Message.of(INDENT, note)));
    String label = INDENT + "fix: ";
    for (String line : fix().orElse("").lines().toList()) {
      advice.add(Message.of(label, line));
      label = " ".repeat(label.length());
    }
    return notice(Message.of(finding.message(), " [" + code() + "]"), advice);
  }

  @Override
  public Notice bare() {
    return bare;
  }

  @Override
  public dev.schemadiff.Rule rule() {
    return RuleView.of(finding.rule());
  }

  @Override
  public Level level() {
    return finding.level();
  }

  @Override
  public String subject() {
    return Quoting.oneLine(finding.subject().toString());
  }

  /** A fix that holds a password is left out: with asterisks in it, it would do harm. */
  @Override
  public Optional<String> fix() {
    return Optional.ofNullable(finding.fix()).filter(sql -> Passwords.mask(sql).equals(sql));
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public Severity severity() {
    return bare.severity();
  }

  @Override
  public String code() {
    return finding.rule().name();
  }

  @Override
  public String message() {
    return bare.message();
  }

  @Override
  public List<String> notes() {
    return bare.notes();
  }

  @Override
  public Optional<String> source() {
    return bare.source();
  }

  @Override
  public Optional<SourceLocation> location() {
    return bare.location();
  }

  @Override
  public OptionalInt serverError() {
    return finding.errorNumber() == 0 ? OptionalInt.empty() : OptionalInt.of(finding.errorNumber());
  }

  @Override
  public String text() {
    return notice().text();
  }

  @Override
  public String toString() {
    return text();
  }
}
