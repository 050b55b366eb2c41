package mfx.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reader as an application calls it. */
class SeriesReaderTest {
  @TempDir Path folder;

  @Test
  void twoFilesAreJoinedAndTransformed() throws IOException {
    Path a =
        Files.writeString(
            folder.resolve("a.csv"), "Date,Close\n2020-01-03,4\n2020-01-02,2\n2020-01-01,1\n");
    Path b =
        Files.writeString(
            folder.resolve("b.csv"),
            "day;level\n2020-01-02;10,5\n2020-01-03;12,5\n2020-01-04;7,5\n");
    Data data = SeriesReader.defaults().withTransform(Transform.DIFF).read(a, b);
    assertArrayEquals(new double[][] {{2}, {2}}, data.values().toArray());
    assertEquals(List.of("Close", "level"), data.names());
    assertEquals("2020-01-03", data.place(0));
  }

  @Test
  void adviceNamesTheReadersMethods() throws IOException {
    Path wide = Files.writeString(folder.resolve("a.csv"), "a,b,c\n1.5,7,3\n4,5,6\n2,9,1\n");
    String message =
        assertThrows(InvalidInputException.class, () -> SeriesReader.defaults().read(wide))
            .getMessage();
    assertTrue(message.contains("withX and withY"), message);
    assertEquals(List.of("b", "a", "c"), SeriesReader.defaults().withX("B").readAll(wide).names());
  }
}
