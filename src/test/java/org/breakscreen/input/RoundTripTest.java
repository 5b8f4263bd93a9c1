package org.breakscreen.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.commons.io.file.PathUtils;
import org.breakscreen.BadInputException;

class RoundTripTest {
  private final Locale locale = Locale.getDefault();
  private final TimeZone zone = TimeZone.getDefault();
  private Path folder;

  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("round-trip");
  }

  @AfterTry
  void restore() throws IOException {
    Locale.setDefault(locale);
    TimeZone.setDefault(zone);
    PathUtils.deleteDirectory(folder);
  }

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyPanelInAnyFormReadsBackTheSameAnywhere(@ForAll long seed) throws IOException {
    SavedPanel panel = new SavedPanel(seed);
    Path file = panel.save(folder);
    Locale.setDefault(Locale.forLanguageTag(seed % 2 == 0 ? "tr-TR" : "de-DE"));
    TimeZone.setDefault(
        TimeZone.getTimeZone(seed % 3 == 0 ? "Pacific/Kiritimati" : "America/Adak"));
    Reading reading = Reading.of(file);
    assertThat(reading.rejects()).as(reading.description()).isEmpty();
    assertThat(reading.lines()).as(reading.description()).isEqualTo(panel.expected());
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void aDamagedFileIsReadOrRefusedInPlainWords(@ForAll long seed) throws IOException {
    Path file = new SavedPanel(seed).save(folder);
    Random random = new Random(seed);
    byte[] bytes = Files.readAllBytes(file);
    for (int changes = random.nextInt(6); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt(256)
                  : "\",;\n#-/ 0".charAt(random.nextInt(9)));
    }
    Files.write(
        file, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
    try {
      Reading reading = Reading.of(file);
      assertThat(reading.rejects()).hasSize((int) reading.counts().rejectedRows());
    } catch (BadInputException e) {
      assertThat(e.getMessage())
          .contains("panel.")
          .doesNotContain("out of bounds", "Cannot invoke", "No value present");
    }
  }
}
