package mfx.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.study.Figures;
import mfx.study.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Reads back what {@link JsonOutput} wrote. Keys may come in any order, and unknown ones are
 * skipped.
 */
public final class JsonInput {

  /** The two keys that are read first, since they decide the type of the whole document. */
  public record Header(int schema, @Nullable String kind) {}

  /** The type of each key that a record stores, with the keys of its inline components. */
  private static final ClassValue<Map<String, Type>> KEYS =
      new ClassValue<>() {
        @Override
        protected Map<String, Type> computeValue(Class<?> type) {
          return keys(type);
        }
      };

  private final JsonParser json;

  private JsonInput(JsonParser json) {
    this.json = json;
  }

  /** Returns a document of the type that its kind has. */
  public static Document read(
      byte[] bytes, String name, Function<String, @Nullable Class<? extends Document>> types) {
    try {
      Header header = parse(bytes, Header.class);
      if (header.schema != Document.SCHEMA) {
        throw new InvalidInputException(
            String.format(
                "%s has format version %s, but this mfx reads version %s. Use a newer mfx.",
                name, header.schema, Document.SCHEMA));
      }
      Class<? extends Document> type = types.apply(String.valueOf(header.kind));
      if (type == null) {
        throw new InvalidInputException(
            name + " is not a saved result: its kind is " + header.kind + ". Save one as JSON.");
      }
      return parse(bytes, type);
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : ", line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr()
                  + ",";
      throw new InvalidInputException(
          name
              + place
              + " is not a saved result: "
              + e.getOriginalMessage().replaceFirst("(?s)[:(].*", "").strip()
              + ". Save one as JSON.",
          e);
    } catch (IOException | ReflectiveOperationException e) {
      throw new InvalidInputException(
          name
              + " is not a saved result: its text or its values are damaged. Save it again as"
              + " JSON.",
          e);
    }
  }

  private static <T> T parse(byte[] bytes, Class<T> type)
      throws IOException, ReflectiveOperationException {
    try (JsonParser json = new JsonFactory().createParser(bytes)) {
      json.nextToken();
      return type.cast(new JsonInput(json).value(type));
    }
  }

  private Object value(Type type) throws IOException, ReflectiveOperationException {
    if (type instanceof ParameterizedType generic) {
      return generic.getRawType().equals(Map.class)
          ? map()
          : items(generic.getActualTypeArguments()[0]);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isArray()) {
      List<Object> items = items(plain.getComponentType());
      Object array = Array.newInstance(plain.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    }
    if (plain.equals(Warning.class)) {
      return ((StoredWarning) value(StoredWarning.class)).restore();
    }
    if (plain.equals(Message.class)) {
      return Message.of(value(String.class));
    }
    if (plain.equals(Figures.class)) {
      return object(plain);
    }
    if (plain.equals(Boolean.class) || plain.equals(boolean.class)) {
      return json.getBooleanValue();
    }
    if (plain.equals(Double.class) || plain.equals(Integer.class)) {
      return value(plain.equals(Double.class) ? double.class : int.class);
    }
    if (plain.isPrimitive()
        && !json.currentToken().isNumeric()
        && !(plain.equals(double.class) && json.hasToken(JsonToken.VALUE_NULL))) {
      throw new JsonParseException(json, "expected a number");
    }
    if (plain.equals(double.class)) {
      return json.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : json.getDoubleValue();
    }
    if (plain.equals(int.class)) {
      return json.getIntValue();
    }
    if (plain.equals(long.class)) {
      return json.getLongValue();
    }
    expect(
        plain.isRecord() ? JsonToken.START_OBJECT : JsonToken.VALUE_STRING,
        plain.isRecord() ? "an object" : "text");
    return plain.isRecord() ? object(plain) : json.getText();
  }

  private void expect(JsonToken token, String what) throws IOException {
    if (!json.hasToken(token)) {
      throw new JsonParseException(json, "expected " + what);
    }
  }

  private List<Object> items(Type type) throws IOException, ReflectiveOperationException {
    expect(JsonToken.START_ARRAY, "a list");
    List<Object> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(type));
    }
    return items;
  }

  /** Reads an object whose values are numbers or text. */
  private Map<String, Object> map() throws IOException, ReflectiveOperationException {
    expect(JsonToken.START_OBJECT, "an object");
    Map<String, Object> map = new LinkedHashMap<>();
    for (String key; (key = json.nextFieldName()) != null; ) {
      map.put(key, value(json.nextToken() == JsonToken.VALUE_STRING ? String.class : double.class));
    }
    return map;
  }

  private Object object(Class<?> type) throws IOException, ReflectiveOperationException {
    Map<String, Type> known = KEYS.get(type);
    Map<String, Object> found = new HashMap<>();
    for (String key; (key = json.nextFieldName()) != null; ) {
      Type own = known.get(key);
      json.nextToken();
      if (own == null) {
        json.skipChildren();
      }
      // A null stands for NaN where a number is expected. For any other type it means that the key
      // is absent.
      else if (!json.hasToken(JsonToken.VALUE_NULL)
          || (own instanceof Class<?> plain && plain.isPrimitive())
          || own.equals(Double.class)) {
        found.put(key, value(own));
      }
    }
    return record(type, found);
  }

  private static Map<String, Type> keys(Class<?> type) {
    Map<String, Type> keys = new HashMap<>();
    if (type.equals(Figures.class)) {
      Stream.of(Quantity.values()).forEach(quantity -> keys.put(quantity.key(), Double.class));
      return keys;
    }
    for (RecordComponent component : type.getRecordComponents()) {
      keys.putAll(
          component.isAnnotationPresent(Inline.class)
              ? keys(component.getType())
              : Map.of(component.getName(), component.getGenericType()));
    }
    return keys;
  }

  private static Figures figures(Map<String, Object> found) {
    Figures figures = Figures.NONE;
    for (Quantity quantity : Quantity.values()) {
      figures =
          found.get(quantity.key()) instanceof Double value
              ? figures.with(quantity, value)
              : figures;
    }
    return figures;
  }

  private Object record(Class<?> type, Map<String, Object> found)
      throws IOException, ReflectiveOperationException {
    if (type.equals(Figures.class)) {
      return figures(found);
    }
    RecordComponent[] components = type.getRecordComponents();
    Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      Class<?> own = components[i].getType();
      boolean optional = components[i].getAnnotatedType().isAnnotationPresent(Nullable.class);
      values[i] =
          !components[i].isAnnotationPresent(Inline.class)
              ? found.get(components[i].getName())
              : optional && Collections.disjoint(KEYS.get(own).keySet(), found.keySet())
                  ? null
                  : record(own, found);
      if (values[i] == null && !optional) {
        throw new JsonParseException(json, "the key '" + components[i].getName() + "' is missing");
      }
    }
    return type.getConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
        .newInstance(values);
  }
}
