package mfx.io.array;

import static io.jhdf.Constants.UNDEFINED_ADDRESS;

import io.jhdf.AbstractNode;
import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.btree.BTreeV1;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the chunks of an HDF5 dataset. The B-trees are left to jhdf. The fixed and extensible
 * arrays of HDF5 1.10 are read here, because jhdf places their chunks by the dataset's present
 * shape and stops at the first that was never written, while the format numbers them by the maximum
 * shape.
 */
final class HdfChunkIndex {
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  /** The bytes of a block's signature, version and client. */
  private static final int PREFIX = 6;

  private static final int CHECKSUM = 4;

  private final HdfBackingStorage storage;
  private final int addressBytes;
  private final int[] chunkShape;
  private final int chunkBytes;

  /**
   * The axes from the slowest to the fastest in the numbering of the chunks. An unlimited one is
   * the slowest.
   */
  private final int[] order;

  /** The greatest number of chunks along each axis. */
  private final long[] counts;

  private final List<Chunk> chunks = new ArrayList<>();
  private boolean filtered;
  private int entryBytes;

  private HdfChunkIndex(ChunkedDataset dataset, int chunkBytes) {
    storage = dataset.getHdfFile().getHdfBackingStorage();
    addressBytes = storage.getSizeOfOffsets();
    chunkShape = dataset.getChunkDimensions();
    this.chunkBytes = chunkBytes;
    long[] most = dataset.getMaxSize();
    order =
        IntStream.range(0, most.length)
            .boxed()
            .sorted(Comparator.comparing(axis -> most[axis] >= 0))
            .mapToInt(axis -> axis)
            .toArray();
    counts =
        IntStream.range(0, most.length)
            .mapToLong(
                axis -> most[axis] < 0 ? Long.MAX_VALUE : (most[axis] - 1) / chunkShape[axis] + 1)
            .toArray();
  }

  /** Returns the chunks that were written. An unfiltered chunk has the given size. */
  static Collection<Chunk> chunks(ChunkedDataset dataset, int chunkBytes) {
    HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
    DataLayoutMessage message =
        ((AbstractNode) dataset).getHeader().getMessageOfType(DataLayoutMessage.class);
    if (message instanceof DataLayoutMessage.ChunkedDataLayoutMessage old) {
      return old.getBTreeAddress() == UNDEFINED_ADDRESS
          ? List.of()
          : BTreeV1.createDataBTree(storage, old.getBTreeAddress(), dataset.getDimensions().length)
              .getChunks();
    }
    var layout = (DataLayoutMessage.ChunkedDataLayoutMessageV4) message;
    long address = layout.getAddress();
    if (address == UNDEFINED_ADDRESS) {
      return List.of();
    }
    DatasetInfo info =
        new DatasetInfo(chunkBytes, dataset.getDimensions(), dataset.getChunkDimensions());
    HdfChunkIndex index = new HdfChunkIndex(dataset, chunkBytes);
    switch (layout.getIndexingType()) {
      case SINGLE -> index.chunks.addAll(new SingleChunkIndex(layout, info).getAllChunks());
      case IMPLICIT -> index.readImplicit(address);
      case FIXED_ARRAY -> index.readFixedArray(address);
      case EXTENSIBLE_ARRAY -> index.readExtensibleArray(address);
      default -> index.chunks.addAll(new BTreeIndex(storage, address, info).getAllChunks());
    }
    return index.chunks;
  }

  private void add(long number, long address, int size, BitSet skippedFilters) {
    int[] corner = new int[order.length];
    long rest = number;
    for (int i = order.length - 1; i >= 0; rest /= counts[order[i--]]) {
      corner[order[i]] =
          (int) Math.min(Integer.MAX_VALUE, rest % counts[order[i]] * chunkShape[order[i]]);
    }
    chunks.add(new ChunkImpl(address, size, corner, skippedFilters));
  }

  /** All the chunks of the maximum shape lie one after another. */
  private void readImplicit(long address) {
    long count = Arrays.stream(counts).reduce(1, Math::multiplyExact);
    if (count > storage.size() / chunkBytes) {
      throw new HdfException("The chunks do not fit into the file");
    }
    for (long number = 0; number < count; number++) {
      add(number, address + number * chunkBytes, chunkBytes, new BitSet());
    }
  }

  /** Reads so many bytes and the checksum that follows them. */
  private ByteBuffer checked(long address, long size) {
    if (size > storage.size()) {
      throw new HdfException("A block of the chunk index does not fit into the file");
    }
    ByteBuffer block = storage.readBufferFromAddress(address, Math.toIntExact(size + CHECKSUM));
    ChecksumUtils.validateChecksum(block);
    return block.rewind();
  }

  private long address(ByteBuffer block) {
    return Utils.readBytesAsUnsignedLong(block, addressBytes);
  }

  /** Reads an array's header up to the size of its entries. */
  private ByteBuffer header(long address, int size) {
    ByteBuffer header = checked(address, size);
    filtered = header.get(PREFIX - 1) == 1;
    entryBytes = header.get(PREFIX);
    return header.position(PREFIX + 1);
  }

  private void readEntries(ByteBuffer block, long first, long count) {
    for (long number = first; number < first + count; number++) {
      long address = address(block);
      long size = filtered ? 0 : chunkBytes;
      for (int i = 0; filtered && i < entryBytes - addressBytes - Integer.BYTES; i++) {
        size |= Byte.toUnsignedLong(block.get()) << (Byte.SIZE * i);
      }
      long skipped = filtered ? block.getInt() : 0;
      if (address != UNDEFINED_ADDRESS) {
        add(number, address, Math.toIntExact(size), BitSet.valueOf(new long[] {skipped}));
      }
    }
  }

  /**
   * Reads entries that are stored in pages. A bit for each page, the highest first, says whether it
   * was written.
   */
  private void readPages(
      long address, long first, long count, long perPage, ByteBuffer bits, long firstBit) {
    for (long page = 0; page * perPage < count; page++) {
      long bit = firstBit + page;
      if ((bits.get((int) (bit / 8)) & (0x80 >> (bit % 8))) != 0) {
        long entries = Math.min(perPage, count - page * perPage);
        readEntries(
            checked(address + page * (perPage * entryBytes + CHECKSUM), entries * entryBytes),
            first + page * perPage,
            entries);
      }
    }
  }

  private void readFixedArray(long address) {
    ByteBuffer header = header(address, PREFIX + 2 + storage.getSizeOfLengths() + addressBytes);
    long perPage = 1L << header.get();
    long count = Utils.readBytesAsUnsignedLong(header, storage.getSizeOfLengths());
    long data = address(header);
    int start = PREFIX + addressBytes;
    if (data != UNDEFINED_ADDRESS && count <= perPage) {
      readEntries(checked(data, start + count * entryBytes).position(start), 0, count);
    } else if (data != UNDEFINED_ADDRESS) {
      long size = start + ((count + perPage - 1) / perPage + 7) / 8;
      readPages(data + size + CHECKSUM, 0, count, perPage, checked(data, size), 8L * start);
    }
  }

  /**
   * The first entries are in the index block. The rest are in data blocks, which are grouped into
   * super blocks: from one super block to the next, the size and the number of its data blocks
   * double in turn. The index block lists the data blocks of the first super blocks itself.
   */
  private void readExtensibleArray(long address) {
    ByteBuffer header = header(address, PREFIX + 6 + 6 * storage.getSizeOfLengths() + addressBytes);
    int numberBits = header.get();
    int direct = header.get();
    int leastEntries = header.get();
    int leastBlocks = header.get();
    long perPage = 1L << header.get();
    long indexAddress =
        address(header.position(header.position() + 6 * storage.getSizeOfLengths()));
    if (indexAddress == UNDEFINED_ADDRESS) {
      return;
    }
    int superBlocks = 1 + numberBits - Integer.numberOfTrailingZeros(leastEntries);
    int listed = 2 * Integer.numberOfTrailingZeros(leastBlocks);
    int start = PREFIX + addressBytes;
    ByteBuffer index =
        checked(
            indexAddress,
            start
                + (long) direct * entryBytes
                + (2L * (leastBlocks - 1) + superBlocks - listed) * addressBytes);
    readEntries(index.position(start), 0, direct);
    // Super blocks and data blocks also state the number of their first entry.
    start += (numberBits + 7) / 8;
    long first = direct;
    for (int level = 0; level < superBlocks; level++) {
      long blocks = 1L << (level / 2);
      long entries = (long) leastEntries << ((level + 1) / 2);
      long pages = entries > perPage ? entries / perPage : 0;
      ByteBuffer list = index;
      if (level >= listed) {
        long own = address(index);
        long bitmap = blocks * ((pages + 7) / 8);
        list =
            own == UNDEFINED_ADDRESS
                ? null
                : checked(own, start + bitmap + blocks * addressBytes)
                    .position((int) (start + bitmap));
      }
      for (long block = 0; list != null && block < blocks; block++) {
        long data = address(list);
        if (data != UNDEFINED_ADDRESS && pages == 0) {
          readEntries(
              checked(data, start + entries * entryBytes).position(start),
              first + block * entries,
              entries);
        } else if (data != UNDEFINED_ADDRESS) {
          readPages(
              data + start + CHECKSUM,
              first + block * entries,
              entries,
              perPage,
              list,
              8L * start + block * pages);
        }
      }
      first += blocks * entries;
    }
  }
}
