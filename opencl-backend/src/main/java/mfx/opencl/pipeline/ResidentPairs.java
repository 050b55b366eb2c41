package mfx.opencl.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.spi.Job;

/**
 * Pairs that go through the device together, and their series. A series in no pair is paired with
 * itself.
 *
 * @param members indexes of the job's series
 * @param pairs indexes into the members
 * @param pairIndexes each pair's index in the job, or -1
 */
record ResidentPairs(List<Integer> members, List<Job.Pair> pairs, List<Integer> pairIndexes) {
  /** Says whether so many series and pairs fit in memory. */
  interface Capacity {
    boolean holds(int series, int pairs);
  }

  /** Cuts a job into groups that fit; a single pair is a group even if it does not. */
  static List<ResidentPairs> of(Job<?> job, Capacity capacity) {
    List<Job.Pair> all = job.pairsAndSingles();
    List<ResidentPairs> groups = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>();
    boolean whole = capacity.holds(job.series().size(), all.size());
    for (int p = 0; p < all.size(); p++) {
      Job.Pair pair = all.get(p);
      int newcomers =
          (places.containsKey(pair.x()) ? 0 : 1) + (places.containsKey(pair.y()) ? 0 : 1);
      if (groups.isEmpty()
          || !(whole
              || capacity.holds(
                  places.size() + newcomers, groups.get(groups.size() - 1).pairs.size() + 1))) {
        groups.add(new ResidentPairs(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        places.clear();
      }
      ResidentPairs group = groups.get(groups.size() - 1);
      group.pairs.add(new Job.Pair(group.place(pair.x(), places), group.place(pair.y(), places)));
      group.pairIndexes.add(p < job.pairs().size() ? p : -1);
    }
    return groups;
  }

  private int place(int series, Map<Integer, Integer> places) {
    return places.computeIfAbsent(
        series,
        key -> {
          members.add(series);
          return members.size() - 1;
        });
  }

  int[] pairTable() {
    return pairs.stream().flatMapToInt(pair -> IntStream.of(pair.x(), pair.y())).toArray();
  }

  /** Returns the same series, each paired with itself. */
  ResidentPairs singles() {
    return new ResidentPairs(
        members,
        IntStream.range(0, members.size()).mapToObj(i -> new Job.Pair(i, i)).toList(),
        Collections.nCopies(members.size(), -1));
  }
}
