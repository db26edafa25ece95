package dev.rocbf.bridge.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.BadInputException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerAddressTest {
  @Test
  void readsTheHostPortAndOptions() {
    assertThat(ServerAddress.parse("localhost")).isEqualTo(new ServerAddress("localhost", 2000));
    assertThat(ServerAddress.parse("[::1]:3000"))
        .isEqualTo(new ServerAddress("::1", 3000))
        .hasToString("[::1]:3000");
    assertThat(ServerAddress.parse("localhost:2010,timeout=2.5, version=0.9.13,steering_gain=0.6"))
        .isEqualTo(
            new ServerAddress(
                "localhost", 2010, CarlaVersion.V0_9_13, Duration.ofMillis(2500), 0.6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2000                       | HOST:PORT
          ''                         | HOST:PORT
          tcp://localhost:2000       | HOST:PORT
          localhost:70000            | 1 to 65535
          localhost,version=0.9.9    | 0.9.11 to 0.9.16
          localhost,timeout=0        | timeout must be 0.1 to 3600
          localhost,timeout=NaN      | timeout must be
          localhost,steering_gain=-1 | steering_gain must be
          localhost,timeout          | the options are
          """)
  void explainsAMistake(String text, String advice) {
    assertThatThrownBy(() -> ServerAddress.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'" + text + "'", advice);
  }
}
