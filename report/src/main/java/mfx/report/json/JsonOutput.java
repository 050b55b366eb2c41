package mfx.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Inline;
import mfx.study.Figures;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as JSON objects. A missing number is null, and a null component is left out.
 * Jackson's data binding would do the same, but triples the time of a small job.
 */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();
  private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

  private final JsonGenerator json;

  private final Function<Message, String> wording;

  private JsonOutput(JsonGenerator json, Function<Message, String> wording) {
    this.json = json;
    this.wording = wording;
  }

  /** Writes a record that holds no advice, and flushes. */
  public static void write(Object document, Writer out) throws IOException {
    write(document, Message::toString, out);
  }

  /** Writes a record with its messages spelled by {@code wording}, and flushes. */
  public static void write(Object document, Function<Message, String> wording, Writer out)
      throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      new JsonOutput(json, wording).value(document);
      json.writeRaw('\n');
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("documents are public records", e);
    }
    out.flush();
  }

  private void value(@Nullable Object value) throws IOException, ReflectiveOperationException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Double number) {
      number(number);
    } else if (value instanceof Number whole) {
      json.writeNumber(whole.longValue());
    } else if (value instanceof int[] wholes) {
      json.writeArray(wholes, 0, wholes.length);
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        number(number);
      }
      json.writeEndArray();
    } else if (value instanceof Warning warning) {
      object(StoredWarning.of(warning, wording.apply(warning.content())));
    } else if (value instanceof Message message) {
      json.writeString(wording.apply(message));
    } else if (value instanceof Figures) {
      object(value);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        value(entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Record) {
      object(value);
    } else {
      json.writeStartArray();
      for (Object item : value instanceof List<?> list ? list : Arrays.asList((Object[]) value)) {
        value(item);
      }
      json.writeEndArray();
    }
  }

  private void object(Object record) throws IOException, ReflectiveOperationException {
    json.writeStartObject();
    keys(record);
    json.writeEndObject();
  }

  private void keys(Object record) throws IOException, ReflectiveOperationException {
    if (record instanceof Figures figures) {
      for (Map.Entry<Quantity, Double> figure : figures.toMap().entrySet()) {
        json.writeFieldName(figure.getKey().key());
        number(figure.getValue());
      }
      return;
    }
    for (RecordComponent component :
        COMPONENTS.computeIfAbsent(record.getClass(), Class::getRecordComponents)) {
      Object value = component.getAccessor().invoke(record);
      if (value != null && component.isAnnotationPresent(Inline.class)) {
        keys(value);
      } else if (value != null) {
        json.writeFieldName(component.getName());
        value(value);
      }
    }
  }

  private void number(double value) throws IOException {
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (value == (long) value && Math.abs(value) < 1e15) {
      json.writeNumber((long) value);
    } else {
      json.writeNumber(value);
    }
  }
}
