package mfx.io.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;

/**
 * Which page of a TIFF holds which channel and depth, by the description that ImageJ, OME or
 * tifffile wrote.
 *
 * @param pages for each channel, its pages from the top down
 */
record Stack(List<List<Integer>> pages) {
  static Stack of(String file, String description, List<Integer> pages) {
    // The sizes of the axes C, Z and T, and their order, the fastest first.
    int[] sizes = {1, pages.size(), 1};
    String order = "CZT";
    boolean ome = description.contains("<OME") || description.contains(":OME");
    if (description.startsWith("ImageJ=")) {
      if (count(description, "\\bimages=") > pages.size() && pages.size() == 1) {
        throw refusal(file, "an ImageJ stack that lists only its first page");
      }
      sizes =
          new int[] {
            count(description, "\\bchannels="),
            count(description, "\\bslices="),
            count(description, "\\bframes=")
          };
      sizes[1] = sizes[1] * sizes[2] == 1 ? Math.max(1, pages.size() / sizes[0]) : sizes[1];
    } else if (ome) {
      if (description.split("<(\\w+:)?Pixels\\b", -1).length != 2) {
        throw refusal(file, "an OME file with several images, or with its layout in another file");
      }
      sizes =
          new int[] {
            Math.max(
                1,
                count(description, "\\bSizeC=[\"']")
                    / count(description, "\\bSamplesPerPixel=[\"']")),
            count(description, "\\bSizeZ=[\"']"),
            count(description, "\\bSizeT=[\"']")
          };
      order = find(description, "DimensionOrder=[\"']XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)", "CZT");
    } else if (description.startsWith("{") && pages.size() > 1) {
      String depth = find(description, "\"shape\": \\[(?:1, )*(\\d+),", "");
      if (!depth.isEmpty() && !depth.equals(Integer.toString(pages.size()))) {
        throw refusal(file, "an array of more than three axes");
      }
    }
    if (sizes[1] > 1 && sizes[2] > 1) {
      throw refusal(file, "a hyperstack with both depth and time");
    }
    if ((double) sizes[0] * sizes[1] * sizes[2] != pages.size()) {
      throw refusal(file, "a stack whose description does not fit its " + pages.size() + " pages");
    }
    int[] pageOf = IntStream.range(0, pages.size()).toArray();
    if (ome) {
      placePlanes(file, description, sizes, order, pageOf);
    }
    List<List<Integer>> byChannel = new ArrayList<>();
    for (int channel = 0; channel < sizes[0]; channel++) {
      List<Integer> own = new ArrayList<>();
      for (int depth = 0; depth < sizes[1] * sizes[2]; depth++) {
        own.add(
            pages.get(pageOf[plane(sizes, order, channel, depth % sizes[1], depth / sizes[1])]));
      }
      byChannel.add(own);
    }
    return new Stack(byChannel);
  }

  private static int plane(int[] sizes, String order, int... position) {
    int plane = 0;
    for (int i = 2; i >= 0; i--) {
      int axis = "CZT".indexOf(order.charAt(i));
      plane = plane * sizes[axis] + position[axis];
    }
    return plane;
  }

  /** Moves each plane to the page that OME's TiffData elements give it. */
  private static void placePlanes(
      String file, String description, int[] sizes, String order, int[] pageOf) {
    Matcher data = Pattern.compile("TiffData\\b([^<>]*IFD=[^<>]*)>").matcher(description);
    while (data.find()) {
      ToIntFunction<String> attribute =
          name -> Integer.parseInt(find(data.group(1), "\\b" + name + "=[\"'](\\d{1,6})", "0"));
      int first =
          plane(
              sizes,
              order,
              attribute.applyAsInt("FirstC"),
              attribute.applyAsInt("FirstZ"),
              attribute.applyAsInt("FirstT"));
      for (int i = 0;
          i < Math.max(1, attribute.applyAsInt("PlaneCount"))
              && first >= 0
              && first + i < pageOf.length;
          i++) {
        pageOf[first + i] = attribute.applyAsInt("IFD") + i;
      }
    }
    if (Arrays.stream(pageOf).filter(page -> page < pageOf.length).distinct().count()
        != pageOf.length) {
      throw refusal(file, "an OME stack with planes in other files");
    }
  }

  private static String find(String text, String pattern, String fallback) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.find() ? match.group(1) : fallback;
  }

  private static int count(String text, String key) {
    return Math.max(1, Integer.parseInt(find(text, key + "(\\d{1,6})", "1")));
  }

  private static InvalidInputException refusal(String file, String what) {
    return new InvalidInputException(
        file + " is " + what + ". Save one volume of it as .npy, or as an ordinary TIFF stack.");
  }
}
