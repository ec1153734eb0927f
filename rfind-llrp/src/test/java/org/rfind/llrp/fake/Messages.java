package org.rfind.llrp.fake;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.enumerations.AirProtocols;
import org.llrp.ltk.generated.enumerations.AirProtocolsArray;
import org.llrp.ltk.generated.enumerations.C1G2DRValue;
import org.llrp.ltk.generated.enumerations.C1G2ForwardLinkModulation;
import org.llrp.ltk.generated.enumerations.C1G2MValue;
import org.llrp.ltk.generated.enumerations.C1G2SpectralMaskIndicator;
import org.llrp.ltk.generated.enumerations.CommunicationsStandard;
import org.llrp.ltk.generated.enumerations.ConnectionAttemptStatusType;
import org.llrp.ltk.generated.enumerations.StatusCode;
import org.llrp.ltk.generated.interfaces.EPCParameter;
import org.llrp.ltk.generated.messages.CUSTOM_MESSAGE;
import org.llrp.ltk.generated.messages.ERROR_MESSAGE;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES_RESPONSE;
import org.llrp.ltk.generated.messages.GET_READER_CONFIG_RESPONSE;
import org.llrp.ltk.generated.messages.READER_EVENT_NOTIFICATION;
import org.llrp.ltk.generated.parameters.AntennaID;
import org.llrp.ltk.generated.parameters.AntennaProperties;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTable;
import org.llrp.ltk.generated.parameters.C1G2UHFRFModeTableEntry;
import org.llrp.ltk.generated.parameters.ChannelIndex;
import org.llrp.ltk.generated.parameters.ConnectionAttemptEvent;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.generated.parameters.EPCData;
import org.llrp.ltk.generated.parameters.EPC_96;
import org.llrp.ltk.generated.parameters.FirstSeenTimestampUTC;
import org.llrp.ltk.generated.parameters.FirstSeenTimestampUptime;
import org.llrp.ltk.generated.parameters.FixedFrequencyTable;
import org.llrp.ltk.generated.parameters.FrequencyHopTable;
import org.llrp.ltk.generated.parameters.FrequencyInformation;
import org.llrp.ltk.generated.parameters.GPIOCapabilities;
import org.llrp.ltk.generated.parameters.GeneralDeviceCapabilities;
import org.llrp.ltk.generated.parameters.LLRPStatus;
import org.llrp.ltk.generated.parameters.PeakRSSI;
import org.llrp.ltk.generated.parameters.PerAntennaAirProtocol;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.generated.parameters.ROSpecID;
import org.llrp.ltk.generated.parameters.ReaderEventNotificationData;
import org.llrp.ltk.generated.parameters.ReceiveSensitivityTableEntry;
import org.llrp.ltk.generated.parameters.RegulatoryCapabilities;
import org.llrp.ltk.generated.parameters.TagReportContentSelector;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.generated.parameters.TagSeenCount;
import org.llrp.ltk.generated.parameters.TransmitPowerLevelTableEntry;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;
import org.llrp.ltk.generated.parameters.UTCTimestamp;
import org.llrp.ltk.generated.parameters.Uptime;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.BitArray_HEX;
import org.llrp.ltk.types.BytesToEnd_HEX;
import org.llrp.ltk.types.Integer96_HEX;
import org.llrp.ltk.types.LLRPBitList;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.SignedByte;
import org.llrp.ltk.types.SignedShort;
import org.llrp.ltk.types.UTF8String_UTF_8;
import org.llrp.ltk.types.UnsignedByte;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedIntegerArray;
import org.llrp.ltk.types.UnsignedLong;
import org.llrp.ltk.types.UnsignedLong_DATETIME;
import org.llrp.ltk.types.UnsignedShort;

/** A reader's messages, built with LTKJava. */
final class Messages {
    static final int PORTS = 4;
    static final int HOP_TABLE_ID = 3;
    static final int POWER_LEVELS = 23;

    static {
        // LTKJava would log each field.
        Logger.getLogger("org.llrp").setLevel(Level.OFF);
    }

    private Messages() {}

    static byte[] encode(LLRPMessage message) {
        try {
            return message.encodeBinary();
        } catch (InvalidLLRPMessageException e) {
            throw new IllegalStateException(e);
        }
    }

    static double powerDbm(int index) {
        return 9.5 + index;
    }

    static LLRPStatus status(boolean success) {
        LLRPStatus status = new LLRPStatus();
        status.setStatusCode(new StatusCode(success ? StatusCode.M_Success : StatusCode.M_FieldError));
        status.setErrorDescription(new UTF8String_UTF_8(success ? "" : "not today"));
        return status;
    }

    /** The standard answer to a request, holding only its status. */
    static LLRPMessage answer(LLRPMessage request, boolean success) {
        try {
            Class<?> type = Class.forName(request.getClass().getName() + "_RESPONSE");
            LLRPMessage answer = (LLRPMessage) type.getConstructor().newInstance();
            type.getMethod("setLLRPStatus", LLRPStatus.class).invoke(answer, status(success));
            return answer;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(request.getName() + " has no answer", e);
        }
    }

    static LLRPMessage error() {
        ERROR_MESSAGE error = new ERROR_MESSAGE();
        error.setLLRPStatus(status(false));
        return error;
    }

    static LLRPMessage extensionsEnabled() {
        CUSTOM_MESSAGE answer = new CUSTOM_MESSAGE();
        answer.setVendorIdentifier(new UnsignedInteger(Personality.IMPINJ.vendor()));
        answer.setMessageSubtype(new UnsignedByte(22));
        answer.setData(new BytesToEnd_HEX(status(true).encodeBinary()));
        return answer;
    }

    static LLRPMessage capabilities(Personality personality, List<Double> tableHz, boolean hops) {
        UHFBandCapabilities band = new UHFBandCapabilities();
        for (int index = 1; index <= POWER_LEVELS; index++) {
            TransmitPowerLevelTableEntry level = new TransmitPowerLevelTableEntry();
            level.setIndex(new UnsignedShort(index));
            level.setTransmitPowerValue(new SignedShort((int) Math.round(100 * powerDbm(index))));
            band.addToTransmitPowerLevelTableEntryList(level);
        }
        band.setFrequencyInformation(frequencies(tableHz, hops));
        C1G2UHFRFModeTable modes = new C1G2UHFRFModeTable();
        personality.modes().forEach(mode -> modes.addToC1G2UHFRFModeTableEntryList(mode(personality, mode)));
        band.addToAirProtocolUHFRFModeTableList(modes);

        RegulatoryCapabilities regulatory = new RegulatoryCapabilities();
        regulatory.setCountryCode(new UnsignedShort(840));
        regulatory.setCommunicationsStandard(new CommunicationsStandard(CommunicationsStandard.US_FCC_Part_15));
        regulatory.setUHFBandCapabilities(band);

        GET_READER_CAPABILITIES_RESPONSE answer = new GET_READER_CAPABILITIES_RESPONSE();
        answer.setLLRPStatus(status(true));
        answer.setGeneralDeviceCapabilities(general(personality));
        answer.setRegulatoryCapabilities(regulatory);
        return answer;
    }

    static LLRPMessage antennas(Set<Integer> unplugged) {
        GET_READER_CONFIG_RESPONSE answer = new GET_READER_CONFIG_RESPONSE();
        answer.setLLRPStatus(status(true));
        for (int port = 1; port <= PORTS; port++) {
            AntennaProperties antenna = new AntennaProperties();
            antenna.setAntennaConnected(new Bit(!unplugged.contains(port)));
            antenna.setAntennaID(new UnsignedShort(port));
            antenna.setAntennaGain(new SignedShort(0));
            answer.addToAntennaPropertiesList(antenna);
        }
        return answer;
    }

    static LLRPMessage event(Personality personality, long stampUs, Consumer<ReaderEventNotificationData> content) {
        ReaderEventNotificationData data = new ReaderEventNotificationData();
        if (personality == Personality.NO_PHASE) {
            Uptime uptime = new Uptime();
            uptime.setMicroseconds(new UnsignedLong(Long.valueOf(stampUs)));
            data.setTimestamp(uptime);
        } else {
            UTCTimestamp utc = new UTCTimestamp();
            utc.setMicroseconds(new UnsignedLong_DATETIME(stampUs));
            data.setTimestamp(utc);
        }
        content.accept(data);
        READER_EVENT_NOTIFICATION notification = new READER_EVENT_NOTIFICATION();
        notification.setReaderEventNotificationData(data);
        return notification;
    }

    static Consumer<ReaderEventNotificationData> attempt(int status) {
        ConnectionAttemptEvent attempt = new ConnectionAttemptEvent();
        attempt.setStatus(new ConnectionAttemptStatusType(status));
        return data -> data.setConnectionAttemptEvent(attempt);
    }

    /** A read with the fields of the standard that the ROSpec selects. */
    static TagReportData read(Personality personality, ROSpec spec, Room.Reply reply, int channelIndex, long stampUs) {
        TagReportContentSelector wanted = spec.getROReportSpec().getTagReportContentSelector();
        TagReportData data = new TagReportData();
        data.setEPCParameter(epc(reply.epc()));
        if (wanted.getEnableROSpecID().toBoolean()) {
            ROSpecID id = new ROSpecID();
            id.setROSpecID(spec.getROSpecID());
            data.setROSpecID(id);
        }
        if (wanted.getEnableAntennaID().toBoolean()) {
            AntennaID antenna = new AntennaID();
            antenna.setAntennaID(new UnsignedShort(reply.port()));
            data.setAntennaID(antenna);
        }
        if (wanted.getEnablePeakRSSI().toBoolean()) {
            PeakRSSI rssi = new PeakRSSI();
            rssi.setPeakRSSI(new SignedByte((int) Math.max(-128, Math.round(reply.rssiDbm()))));
            data.setPeakRSSI(rssi);
        }
        if (wanted.getEnableChannelIndex().toBoolean()) {
            ChannelIndex channel = new ChannelIndex();
            channel.setChannelIndex(new UnsignedShort(channelIndex));
            data.setChannelIndex(channel);
        }
        if (wanted.getEnableFirstSeenTimestamp().toBoolean()) {
            stamp(personality, data, stampUs);
        }
        if (wanted.getEnableTagSeenCount().toBoolean()) {
            TagSeenCount count = new TagSeenCount();
            count.setTagCount(new UnsignedShort(1));
            data.setTagSeenCount(count);
        }
        return data;
    }

    /** Adds the vendor's form of a phase that falls with distance. */
    static void addPhase(Personality personality, TagReportData data, double phaseRad, double rssiDbm) {
        if (personality == Personality.IMPINJ) {
            data.addToCustomList(custom(personality, 56, Math.round(-phaseRad / (2 * Math.PI) * 4096) & 4095));
            data.addToCustomList(custom(personality, 57, Math.round(100 * rssiDbm)));
        } else {
            data.addToCustomList(custom(personality, 709, Math.round(phaseRad / Math.PI * 32768)));
        }
    }

    private static void stamp(Personality personality, TagReportData data, long stampUs) {
        if (personality == Personality.NO_PHASE) {
            FirstSeenTimestampUptime uptime = new FirstSeenTimestampUptime();
            uptime.setMicroseconds(new UnsignedLong(Long.valueOf(stampUs)));
            data.setFirstSeenTimestampUptime(uptime);
        } else {
            FirstSeenTimestampUTC utc = new FirstSeenTimestampUTC();
            utc.setMicroseconds(new UnsignedLong_DATETIME(stampUs));
            data.setFirstSeenTimestampUTC(utc);
        }
    }

    private static Custom custom(Personality personality, int subtype, long sixteenBits) {
        Custom custom = new Custom();
        custom.setVendorIdentifier(new UnsignedInteger(personality.vendor()));
        custom.setParameterSubtype(new UnsignedInteger(subtype));
        custom.setData(new BytesToEnd_HEX(new LLRPBitList(
                ByteBuffer.allocate(2).putShort((short) sixteenBits).array())));
        return custom;
    }

    private static EPCParameter epc(String hex) {
        if (hex.length() == 24) {
            EPC_96 epc = new EPC_96();
            epc.setEPC(new Integer96_HEX(hex));
            return epc;
        }
        BigInteger value = new BigInteger("0" + hex, 16);
        int bits = 4 * hex.length();
        EPCData epc = new EPCData();
        epc.setEPC(new BitArray_HEX(IntStream.range(0, bits)
                .mapToObj(n -> new Bit(value.testBit(bits - 1 - n)))
                .toArray(Bit[]::new)));
        return epc;
    }

    private static GeneralDeviceCapabilities general(Personality personality) {
        GeneralDeviceCapabilities general = new GeneralDeviceCapabilities();
        general.setMaxNumberOfAntennaSupported(new UnsignedShort(PORTS));
        general.setCanSetAntennaProperties(new Bit(false));
        general.setHasUTCClockCapability(new Bit(personality != Personality.NO_PHASE));
        general.setDeviceManufacturerName(new UnsignedInteger(personality.vendor()));
        general.setModelName(new UnsignedInteger(1));
        general.setReaderFirmwareVersion(new UTF8String_UTF_8("fake"));
        ReceiveSensitivityTableEntry sensitivity = new ReceiveSensitivityTableEntry();
        sensitivity.setIndex(new UnsignedShort(1));
        sensitivity.setReceiveSensitivityValue(new SignedShort(0));
        general.addToReceiveSensitivityTableEntryList(sensitivity);
        GPIOCapabilities pins = new GPIOCapabilities();
        pins.setNumGPIs(new UnsignedShort(0));
        pins.setNumGPOs(new UnsignedShort(0));
        general.setGPIOCapabilities(pins);
        for (int port = 1; port <= PORTS; port++) {
            AirProtocolsArray protocols = new AirProtocolsArray();
            protocols.add(new AirProtocols(AirProtocols.EPCGlobalClass1Gen2));
            PerAntennaAirProtocol antenna = new PerAntennaAirProtocol();
            antenna.setAntennaID(new UnsignedShort(port));
            antenna.setProtocolID(protocols);
            general.addToPerAntennaAirProtocolList(antenna);
        }
        return general;
    }

    private static FrequencyInformation frequencies(List<Double> tableHz, boolean hops) {
        UnsignedIntegerArray kilohertz = new UnsignedIntegerArray(tableHz.stream()
                .map(hz -> new UnsignedInteger(Math.round(hz / 1e3)))
                .toArray(UnsignedInteger[]::new));
        FrequencyInformation information = new FrequencyInformation();
        information.setHopping(new Bit(hops));
        if (hops) {
            FrequencyHopTable table = new FrequencyHopTable();
            table.setHopTableID(new UnsignedByte(HOP_TABLE_ID));
            table.setFrequency(kilohertz);
            information.addToFrequencyHopTableList(table);
        } else {
            FixedFrequencyTable table = new FixedFrequencyTable();
            table.setFrequency(kilohertz);
            information.setFixedFrequencyTable(table);
        }
        return information;
    }

    private static C1G2UHFRFModeTableEntry mode(Personality personality, Personality.Mode mode) {
        double rate = personality == Personality.IMPINJ ? mode.blfHz() : mode.blfHz() / mode.cyclesPerBit();
        C1G2UHFRFModeTableEntry entry = new C1G2UHFRFModeTableEntry();
        entry.setModeIdentifier(new UnsignedInteger(mode.id()));
        entry.setDRValue(new C1G2DRValue(1));
        entry.setEPCHAGTCConformance(new Bit(false));
        entry.setMValue(new C1G2MValue(Integer.numberOfTrailingZeros(mode.cyclesPerBit())));
        entry.setForwardLinkModulation(new C1G2ForwardLinkModulation(0));
        entry.setSpectralMaskIndicator(new C1G2SpectralMaskIndicator(3));
        entry.setBDRValue(new UnsignedInteger(Math.round(rate)));
        entry.setPIEValue(new UnsignedInteger(2000));
        entry.setMinTariValue(new UnsignedInteger(20_000));
        entry.setMaxTariValue(new UnsignedInteger(20_000));
        entry.setStepTariValue(new UnsignedInteger(0));
        return entry;
    }
}
