package dev.latentlens.data.codes;

import blue.strategic.parquet.ParquetReader;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Codes in a Parquet file: its longest column of lists, or one column a dimension. */
final class ParquetCodes {
  /** The values of one column, over all row groups. */
  private static final class Field {
    final ColumnDescriptor column;
    final String name;
    final PrimitiveTypeName type;
    final List<String> words = new ArrayList<>();
    final IntStream.Builder starts = IntStream.builder();
    double[] numbers = new double[0];
    int count;

    Field(ColumnDescriptor column) {
      this.column = column;
      name = isList() ? column.getPath()[0] : String.join(".", column.getPath());
      type = column.getPrimitiveType().getPrimitiveTypeName();
    }

    boolean isList() {
      return column.getMaxRepetitionLevel() > 0;
    }

    boolean isHalf() {
      return column.getPrimitiveType().getLogicalTypeAnnotation()
          instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
    }

    boolean isNumber() {
      LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
      return isHalf()
          || (Set.of(
                      PrimitiveTypeName.FLOAT,
                      PrimitiveTypeName.DOUBLE,
                      PrimitiveTypeName.INT32,
                      PrimitiveTypeName.INT64)
                  .contains(type)
              && (meaning == null
                  || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation));
    }

    boolean isText() {
      return column.getPrimitiveType().getLogicalTypeAnnotation()
          instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation;
    }

    double[] values() {
      return Arrays.copyOf(numbers, count);
    }

    void read(ColumnReader reader, long values) {
      for (long i = 0; i < values; i++, reader.consume()) {
        boolean present = reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
        if (isText()) {
          words.add(present ? reader.getBinary().toStringUsingUTF8() : "");
          continue;
        }
        if (reader.getCurrentRepetitionLevel() == 0) {
          starts.add(count);
        }
        numbers =
            count < numbers.length
                ? numbers
                : Arrays.copyOf(numbers, Math.addExact(count, count / 2 + 1024));
        numbers[count++] =
            !present
                ? Double.NaN
                : switch (type) {
                  case FLOAT -> reader.getFloat();
                  case DOUBLE -> reader.getDouble();
                  case INT32 -> reader.getInteger();
                  case INT64 -> (double) reader.getLong();
                  case BOOLEAN -> reader.getBoolean() ? 1 : 0;
                  default ->
                      new ElementType('f', 2, ByteOrder.LITTLE_ENDIAN)
                          .number(
                              ByteBuffer.wrap(reader.getBinary().getBytes())
                                  .order(ByteOrder.LITTLE_ENDIAN),
                              0);
                };
      }
    }
  }

  private ParquetCodes() {}

  static CodeTable read(Path file, Settings options, Progress progress) throws IOException {
    List<Field> fields;
    try {
      fields = fields(file, progress);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw ArrayFile.damaged(e);
    }
    List<Field> plain = fields.stream().filter(field -> !field.isList()).toList();
    String wanted = options.get(ReadOptions.ARRAY);
    Optional<Field> lists =
        fields.stream()
            .filter(field -> field.isList() && (wanted.isEmpty() || field.name.equals(wanted)))
            .max(Comparator.comparingInt(field -> field.count));
    if (lists.isEmpty() && !wanted.isEmpty()) {
      throw new IOException("has no column of lists named \"" + wanted + "\"");
    }
    List<Integer> latent =
        lists.isPresent()
            ? List.of()
            : LatentColumns.choose(
                plain.stream().map(field -> field.name).toList(),
                IntStream.range(0, plain.size())
                    .filter(c -> plain.get(c).isNumber())
                    .boxed()
                    .toList(),
                c -> LatentColumns.isWhole(plain.get(c).values()),
                options);
    return new CodeTable(
        lists.isPresent()
            ? fromLists(lists.get())
            : LatentColumns.matrix(latent.stream().map(c -> plain.get(c).values()).toList()),
        IntStream.range(0, plain.size())
            .filter(c -> !latent.contains(c))
            .mapToObj(plain::get)
            .map(
                field ->
                    field.isText()
                        ? Columns.ofWords(field.name, field.words)
                        : field.isNumber()
                            ? Columns.ofNumbers(field.name, field.values())
                            : Column.flags(field.name, field.values()))
            .toList());
  }

  private static List<Field> fields(Path file, Progress progress) throws IOException {
    ParquetReadOptions reading =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .build();
    try (ParquetFileReader reader =
        ParquetFileReader.open(ParquetReader.makeInputFile(file.toFile()), reading)) {
      MessageType schema = reader.getFileMetaData().getSchema();
      List<Field> fields =
          schema.getColumns().stream()
              .map(Field::new)
              .filter(
                  field ->
                      field.isNumber()
                          || (!field.isList()
                              && (field.isText() || field.type == PrimitiveTypeName.BOOLEAN)))
              .toList();
      long done = 0;
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                reader.getFileMetaData().getCreatedBy());
        for (Field field : fields) {
          progress.report("Reading codes", done, reader.getRecordCount());
          long values = group.getPageReader(field.column).getTotalValueCount();
          field.read(store.getColumnReader(field.column), values);
        }
        done += group.getRowCount();
      }
      return fields;
    }
  }

  private static Matrix fromLists(Field field) throws IOException {
    int[] starts = field.starts.add(field.count).build().toArray();
    int rows = starts.length - 1;
    for (int row = 0; row < rows; row++) {
      if (starts[row + 1] - starts[row] != starts[1]) {
        throw new IOException(
            "row "
                + row
                + " of "
                + field.name
                + " is missing, or of another length than the first, "
                + starts[1]);
      }
    }
    float[] values = new float[field.count];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) field.numbers[i];
    }
    return new Matrix(rows, rows == 0 ? 0 : starts[1], values);
  }
}
