package dev.schemadiff.internal.markup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An indented JSON document. Jackson does the escaping. It is an optional dependency of this
 * module, which the command line and the Maven plugin bring and users of the library do not need.
 */
public final class JsonWriter {
  /** A call of Jackson's generator. */
  private interface Call {
    void run() throws IOException;
  }

  private final StringWriter text = new StringWriter();
  private final JsonGenerator json;

  public JsonWriter() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    try {
      json = new JsonFactory().createGenerator(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    json.setPrettyPrinter(
        new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter));
  }

  /** The text of a document that is one object. */
  public String document(Runnable fields) {
    object(fields);
    write(json::close);
    return text + "\n";
  }

  /** Writes a field whose value is a string, a number, a boolean or null. */
  public void field(String name, @Nullable Object value) {
    write(() -> json.writeObjectField(name, value));
  }

  public void number(String name, OptionalInt value) {
    field(name, value.isPresent() ? value.getAsInt() : null);
  }

  public void number(String name, OptionalLong value) {
    field(name, value.isPresent() ? value.getAsLong() : null);
  }

  public void strings(String name, List<String> values) {
    write(() -> json.writeFieldName(name));
    write(() -> json.writeArray(values.toArray(String[]::new), 0, values.size()));
  }

  public void object(String name, Runnable fields) {
    write(() -> json.writeFieldName(name));
    object(fields);
  }

  private void object(Runnable fields) {
    write(json::writeStartObject);
    fields.run();
    write(json::writeEndObject);
  }

  /** Writes an array that has an object for each value. */
  public <T> void objects(String name, List<T> values, Consumer<T> fields) {
    write(() -> json.writeArrayFieldStart(name));
    values.forEach(value -> object(() -> fields.accept(value)));
    write(json::writeEndArray);
  }

  /** Writes an array of just one object. */
  public void arrayOfOne(String name, Runnable fields) {
    objects(name, List.of(fields), Runnable::run);
  }

  private static void write(Call call) {
    try {
      call.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
