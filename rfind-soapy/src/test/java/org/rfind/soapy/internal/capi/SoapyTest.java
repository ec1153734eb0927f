package org.rfind.soapy.internal.capi;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.rfind.radio.RadioException;
import org.rfind.soapy.bench.NeedsSoapy;
import org.rfind.soapy.bench.TestModule;

class SoapyTest {
    @Test
    void aMissingLibrarySaysWhatToInstall() {
        String message = assertThrows(RadioException.class, () -> Soapy.bind("no-such-soapy"))
                .getMessage();
        assertTrue(message.contains("apt install libsoapysdr0.8"), message);
    }

    @Test
    @ExtendWith(NeedsSoapy.class)
    void anOldAbiIsRefusedBeforeAnyOtherCall() throws IOException {
        String old = TestModule.build("extern \"C\" const char *SoapySDR_getABIVersion() { return \"0.7\"; }")
                .toString();
        String message =
                assertThrows(RadioException.class, () -> Soapy.bind(old)).getMessage();
        assertTrue(message.contains("ABI 0.7; install SoapySDR 0.8"), message);
    }
}
