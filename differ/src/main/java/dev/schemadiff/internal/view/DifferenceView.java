package dev.schemadiff.internal.view;

import dev.schemadiff.Difference;
import dev.schemadiff.model.SourceLocation;
import java.util.List;
import java.util.Optional;

/** The public form of an object that has drifted. */
public record DifferenceView(dev.schemadiff.internal.drift.Difference difference)
    implements Difference {
  @Override
  public Status status() {
    return Status.valueOf(difference.status().name());
  }

  @Override
  public String kind() {
    return difference.kind();
  }

  @Override
  public String name() {
    return difference.name();
  }

  @Override
  public Optional<SourceLocation> location() {
    return Optional.ofNullable(difference.location());
  }

  @Override
  public List<Difference.Detail> details() {
    return difference.details().stream()
        .<Difference.Detail>map(detail -> new DetailView(name(), detail))
        .toList();
  }

  @Override
  public List<String> sentences() {
    return difference.sentences();
  }

  @Override
  public Optional<String> actualSql() {
    return Optional.ofNullable(difference.actualSql());
  }

  @Override
  public Optional<String> expectedSql() {
    return Optional.ofNullable(difference.expectedSql());
  }

  @Override
  public List<String> unifiedDiff() {
    return difference.diff();
  }

  @Override
  public String toString() {
    return String.join("; ", sentences());
  }

  private record DetailView(String object, dev.schemadiff.internal.drift.Detail detail)
      implements Difference.Detail {
    @Override
    public Status status() {
      return Status.valueOf(detail.status().name());
    }

    @Override
    public String part() {
      return detail.part();
    }

    @Override
    public Optional<String> name() {
      return Optional.ofNullable(detail.name());
    }

    @Override
    public Optional<String> attribute() {
      return Optional.ofNullable(detail.attribute());
    }

    @Override
    public Optional<String> actual() {
      return Optional.ofNullable(detail.actual());
    }

    @Override
    public Optional<String> expected() {
      return Optional.ofNullable(detail.expected());
    }

    @Override
    public Optional<SourceLocation> location() {
      return Optional.ofNullable(detail.location());
    }

    @Override
    public String sentence() {
      return detail.sentence(object);
    }

    @Override
    public String toString() {
      return sentence();
    }
  }
}
