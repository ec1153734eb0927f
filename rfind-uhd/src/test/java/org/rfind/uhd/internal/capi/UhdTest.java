package org.rfind.uhd.internal.capi;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rfind.radio.RadioException;

class UhdTest {
    @Test
    void aMissingOrOldLibrarySaysWhatToInstall() {
        String message = assertThrows(RadioException.class, () -> Uhd.bind("no-such-uhd"))
                .getMessage();
        assertTrue(message.contains("apt install libuhd"), message);
        assertThrows(RadioException.class, () -> Uhd.requireRecent("003.009.007-0"));
        assertThrows(RadioException.class, () -> Uhd.requireRecent("3.14.1.1"));
        List.of("3.15.0.0", "4.3.0.0+ds1-5", "4.10.0.0").forEach(Uhd::requireRecent);
    }
}
