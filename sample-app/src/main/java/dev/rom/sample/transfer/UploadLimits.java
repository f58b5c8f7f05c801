package dev.rom.sample.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.http.HttpStatus;
import org.springframework.util.unit.DataSize;
import org.springframework.web.server.ResponseStatusException;

/** How much one import may hold, from {@code blog.upload.*}. */
@ConfigurationProperties("blog.upload")
record UploadLimits(DataSize maxSize, int maxRows) {
    byte[] read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.min(maxSize.toBytes(), Integer.MAX_VALUE));
        if (in.read() != -1) {
            throw tooLarge();
        }
        return bytes;
    }

    ResponseStatusException tooLarge() {
        return refuse(maxSize.toBytes() + " bytes", "max-size");
    }

    void add(List<Row> rows, Row row) {
        if (rows.size() == maxRows) {
            throw refuse(maxRows + " rows", "max-rows");
        }
        rows.add(row);
    }

    private static ResponseStatusException refuse(String limit, String key) {
        return new ResponseStatusException(
                HttpStatus.CONTENT_TOO_LARGE,
                "The file has more than " + limit + ". Split it, or raise blog.upload." + key + ".");
    }
}
