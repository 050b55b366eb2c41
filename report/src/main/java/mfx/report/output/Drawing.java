package mfx.report.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.report.figure.FigureFormat;
import mfx.report.figure.Typeface;
import mfx.text.Words;

/** Writes a view's figures as files. */
public final class Drawing {
  private Drawing() {}

  /** Returns the figures by the names of their files, without an extension. */
  public static Map<String, Figure> byName(View view) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    view.sections()
        .forEach(
            section ->
                section
                    .figures()
                    .forEach(figure -> figures.put(section.prefix() + figure.name(), figure)));
    return figures;
  }

  /** Writes every figure in each format, once it is sure that none of the files is in the way. */
  public static void figures(View view, Path folder, List<String> names, OutputFiles files) {
    List<FigureFormat> formats = names.stream().map(Drawing::format).distinct().toList();
    List<Runnable> writes = new ArrayList<>();
    files.makeFolder(folder);
    byName(view)
        .forEach(
            (name, figure) ->
                formats.forEach(
                    format -> {
                      OutputKind kind = OutputKind.of("a figure", format.mark);
                      Path file = files.check(folder.resolve(name + "." + Words.of(format)), kind);
                      writes.add(() -> files.write(file, kind, out -> format.write(figure, out)));
                    }));
    writes.forEach(Runnable::run);
  }

  private static FigureFormat format(String name) {
    return Stream.of(FigureFormat.values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "A figure's format is '" + name + "', but must be svg, png or pdf."));
  }

  /** Returns the characters of the figures that no font of this computer has, each once. */
  public static String undrawable(View view) {
    return byName(view).values().stream()
        .map(Typeface::undrawable)
        .flatMapToInt(String::codePoints)
        .distinct()
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }
}
