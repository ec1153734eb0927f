// A SoapySDR module that answers to the names of real drivers, and copies their quirks. It touches no hardware and no
// network: time, queues and air are in Java, behind the function whose address is the device argument "hook".
//
// The argument "deaf" names a setting that it takes in silence and ignores, as SoapySDR lets a driver do.

#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <SoapySDR/Time.hpp>
#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace {

using SoapySDR::Kwargs;
using std::string;
using Strings = std::vector<string>;

// In the order of Hook.Event.
enum Event { WAIT, RATE, TUNE, GAIN, PINS, OPEN, CLOSE, READ, STAMP, CLOCK, WRITE, BROKE };
using Hook = long long (*)(int event, long long a, long long b, double x);
constexpr long long GONE = -100;

enum Kind { LIME, PLUTO, BLADERF, UHD, HACKRF, OTHER };

struct Personality {
    const char *driver;
    size_t channels;
    bool clock;
    double retuneS;
    double stepHz[2];  // Of the TX and RX synthesizers. Most are far coarser than life, so that ignoring them shows.
    Strings banks;
    Strings connectors[2];
};

const Personality PERSONALITIES[] = {
    {"lime", 1, true, 50e-3, {293, 293}, {"MAIN"}, {{"BAND1", "BAND2"}, {"LNAH", "LNAW"}}},
    {"plutosdr", 1, false, 4e-3, {2.38, 2.38}, {}, {{"A"}, {"A_BALANCED"}}},
    {"bladerf", 2, true, 45e-3, {293, 467}, {"CONFIG", "EXPANSION"}, {{"TX"}, {"RX"}}},
    {"uhd", 2, true, 3e-3, {467, 293}, {"FP0"}, {{"TX/RX"}, {"TX/RX", "RX2"}}},
    {"hackrf", 1, false, 1e-3, {1, 1}, {}, {{"TX/RX"}, {"TX/RX"}}},
    {"other", 1, false, 5e-3, {293, 467}, {"IO"}, {{"TX"}, {"RX"}}},
};

constexpr int TX = SOAPY_SDR_TX, RX = SOAPY_SDR_RX;
constexpr double CONTROL_S = 0.25e-3;  // One round trip over USB.

string arg(const Kwargs &args, const string &key, const string &otherwise = "") {
    return args.count(key) ? args.at(key) : otherwise;
}

class Radio : public SoapySDR::Device {
    const Kind kind;
    const Personality &is;
    const Kwargs args;
    const Hook hook;
    struct Channel {
        double askedHz = 0, hz = 0, gainDb = 0, widthHz = 0;
        bool automatic = false;
        string connector;
    } channels[2][2];
    struct Stream {
        size_t channels = 0;
        long long depth = 0;
        bool stamped = true;
    } streams[2];
    double rateHz = 1e6;
    long long commandNs = 0;
    unsigned out = 0, outputs = 0, atr = 0;

    long long call(Event event, long long a = 0, long long b = 0, double x = 0) const {
        long long result = hook(event, a, b, x);
        if (result == GONE && kind != PLUTO) throw std::runtime_error("no such device");
        return result;
    }

    bool deaf(const char *setting) const { return arg(args, "deaf") == setting; }

    unsigned pins() const { return out & outputs & ~atr; }

    void sendGain(int dir, size_t ch) {
        call(GAIN, dir, ch, channels[dir][ch].automatic ? 70 : channels[dir][ch].gainDb);
    }

public:
    Radio(Kind kind, const Kwargs &args)
        : kind(kind), is(PERSONALITIES[kind]), args(args), hook(reinterpret_cast<Hook>(std::stoull(args.at("hook")))) {
        channels[RX][0].automatic = channels[RX][1].automatic = hasGainMode(RX, 0);
        atr = kind == UHD ? ~0u : 0;
    }

    size_t getNumChannels(const int) const override { return std::stoul(arg(args, "channels", std::to_string(is.channels))); }
    bool getFullDuplex(const int, const size_t) const override { return kind != HACKRF; }

    Strings listAntennas(const int dir, const size_t) const override { return is.connectors[dir]; }
    string getAntenna(const int dir, const size_t ch) const override { return channels[dir][ch].connector; }
    void setAntenna(const int dir, const size_t ch, const string &name) override {
        channels[dir][ch].connector = deaf("connector") ? is.connectors[dir][0] : name;
    }

    bool hasGainMode(const int dir, const size_t) const override { return dir == RX && (kind == PLUTO || kind == BLADERF); }
    bool getGainMode(const int dir, const size_t ch) const override { return channels[dir][ch].automatic; }
    void setGainMode(const int dir, const size_t ch, const bool automatic) override {
        if (!deaf("agc")) channels[dir][ch].automatic = automatic;
        sendGain(dir, ch);
    }
    double getGain(const int dir, const size_t ch) const override { return channels[dir][ch].gainDb; }
    void setGain(const int dir, const size_t ch, const double db) override {
        if (!deaf("gain")) channels[dir][ch].gainDb = std::min(std::trunc(db), 70.0);
        sendGain(dir, ch);
    }

    double getSampleRate(const int, const size_t) const override { return rateHz; }
    void setSampleRate(const int, const size_t, const double hz) override {
        if (!deaf("rate")) rateHz = kind == UHD ? 200e6 / std::round(200e6 / hz) : hz;  // An X310 divides its clock.
        call(RATE, 0, 0, rateHz);
    }
    double getBandwidth(const int dir, const size_t ch) const override { return channels[dir][ch].widthHz; }
    void setBandwidth(const int dir, const size_t ch, const double hz) override {
        if (!deaf("bandwidth")) channels[dir][ch].widthHz = kind == UHD ? 160e6 : hz;
    }

    // A Pluto that has gone takes settings in silence, and reads 0.
    double getFrequency(const int dir, const size_t ch) const override {
        return call(WAIT) == GONE ? 0 : channels[dir][ch].hz;
    }
    void setFrequency(const int dir, const size_t ch, const double hz, const Kwargs &) override {
        if (deaf("frequency")) return;
        bool sharesTx = kind == LIME && dir == RX && std::abs(hz - channels[TX][0].askedHz) <= 0.1;
        bool cached = kind == LIME && arg(args, "enableCache") == "1";
        call(WAIT, 0, 0, sharesTx ? 0 : cached ? 1.5e-3 : is.retuneS);
        for (size_t each = 0; each < getNumChannels(dir); each++) {
            if (kind == UHD && each != ch) continue;
            channels[dir][each].askedHz = hz;
            channels[dir][each].hz = std::floor(hz / is.stepHz[dir]) * is.stepHz[dir];
            // An X310's receivers keep their phase only when a command time tunes them together: -1 says that none did.
            long long at = kind != UHD ? 0 : commandNs ? SoapySDR::timeNsToTicks(commandNs, rateHz) : -1;
            call(TUNE, dir * 2 + each, at, channels[dir][each].hz);
        }
    }

    bool hasHardwareTime(const string &what) const override { return is.clock && what.empty(); }
    long long getHardwareTime(const string &) const override {
        call(WAIT, 0, 0, kind == LIME ? 0 : CONTROL_S);
        return SoapySDR::ticksToTimeNs(call(CLOCK, kind == LIME), rateHz);  // A Lime's is that of its last packet.
    }
    void setHardwareTime(const long long ns, const string &what) override {
        if (kind == UHD && what == "CMD") commandNs = ns;
    }

    Strings listGPIOBanks() const override { return is.banks; }
    unsigned readGPIO(const string &) const override { return call(WAIT, 0, 0, CONTROL_S), pins(); }
    unsigned readGPIODir(const string &) const override { return outputs; }
    void writeGPIO(const string &bank, const unsigned value) override { writeGPIO(bank, value, ~0u); }
    void writeGPIO(const string &bank, const unsigned value, const unsigned mask) override {
        if (deaf("gpio")) return;
        unsigned &target = bank == "FP0:CTRL" ? atr : out;
        target = (target & ~mask) | (value & mask);
        call(WAIT, 0, 0, CONTROL_S);
        call(PINS, pins());
    }
    void writeGPIODir(const string &bank, const unsigned dir) override {
        if (bank == "CONFIG") throw std::runtime_error("this bank has no directions");
        if (!deaf("direction")) outputs = dir;
    }

    SoapySDR::Stream *setupStream(
        const int dir, const string &format, const std::vector<size_t> &which, const Kwargs &options) override {
        if (format != "CF32" || which.back() != which.size() - 1) throw std::runtime_error("the bench has no such stream");
        Stream &stream = streams[dir];
        stream.channels = which.size();
        // Before 0.4.2 a bladeRF is deaf to meta.
        stream.stamped = kind != BLADERF || which.size() == 1 || (arg(options, "meta") == "meta" && !deaf("meta"));
        const string frames = dir == RX ? "num_recv_frames" : "num_send_frames";
        stream.depth = kind == PLUTO     ? 4 * (dir == TX ? 4096 : std::stoll(arg(options, "bufflen", "131072")))
                       : kind == BLADERF ? std::stoll(arg(options, "buffers", "32")) * 4096 / which.size()
                       : kind == UHD     ? std::stoll(arg(args, frames, "16")) * 2040 / which.size()
                                         : std::llround(0.08 * rateHz);
        return reinterpret_cast<SoapySDR::Stream *>(&stream);
    }
    void closeStream(SoapySDR::Stream *stream) override { call(CLOSE, reinterpret_cast<Stream *>(stream) - streams); }
    int activateStream(SoapySDR::Stream *handle, const int flags, const long long, const size_t) override {
        if (flags != 0) return SOAPY_SDR_NOT_SUPPORTED;
        Stream *stream = reinterpret_cast<Stream *>(handle);
        call(WAIT, 0, 0, kind == LIME ? 0.1 : 0);  // It calibrates.
        call(OPEN, stream - streams, stream->depth, stream->channels);
        return 0;
    }

    int readStream(SoapySDR::Stream *, void *const *buffers, const size_t most, int &flags, long long &ns, const long us) override {
        long long count;
        do {
            count = call(READ, reinterpret_cast<long long>(buffers), std::min<size_t>(most, kind == UHD ? 2040 : 4096), us * 1e-6);
        } while (count == SOAPY_SDR_OVERFLOW && (kind == LIME || kind == PLUTO));  // These two never say.
        if (count == GONE) return SOAPY_SDR_TIMEOUT;
        if (count > 0 && is.clock) {
            flags = SOAPY_SDR_HAS_TIME;
            ns = streams[RX].stamped ? SoapySDR::ticksToTimeNs(call(STAMP), rateHz) : 0;
        }
        return count;
    }

    int writeStream(SoapySDR::Stream *, const void *const *buffers, const size_t all, int &flags, const long long, const long us) override {
        if (flags & SOAPY_SDR_HAS_TIME) throw std::runtime_error("the bench has no timed bursts");
        // A write may be short, and then it does not end the burst.
        size_t count = std::min<size_t>(all, kind == OTHER ? 1500 : 4096);
        const float *samples = static_cast<const float *>(buffers[0]);
        for (size_t n = 0; kind == BLADERF && n < 2 * count; n++) {
            if (std::abs(samples[n]) >= 1) throw std::runtime_error("a sample would wrap round");
        }
        bool ends = (flags & SOAPY_SDR_END_BURST) && count == all;
        long long result = call(WRITE, reinterpret_cast<long long>(samples), ends ? -static_cast<long long>(count) : count, us * 1e-6);
        return result == GONE ? SOAPY_SDR_TIMEOUT : result;
    }

    int readStreamStatus(SoapySDR::Stream *, size_t &, int &, long long &, const long) override {
        if (kind == PLUTO) return SOAPY_SDR_NOT_SUPPORTED;
        return call(BROKE) ? SOAPY_SDR_UNDERFLOW : SOAPY_SDR_TIMEOUT;
    }
};

// SoapySDR shares one device among equal results, so each names its hook.
SoapySDR::KwargsList find(const Kwargs &args) {
    return args.count("hook") ? SoapySDR::KwargsList{{{"hook", args.at("hook")}}} : SoapySDR::KwargsList{};
}

template <Kind kind> SoapySDR::Device *make(const Kwargs &args) { return new Radio(kind, args); }

template <Kind kind> SoapySDR::Registry enter() {
    return SoapySDR::Registry(PERSONALITIES[kind].driver, &find, &make<kind>, SOAPY_SDR_ABI_VERSION);
}

SoapySDR::Registry entries[] = {enter<LIME>(), enter<PLUTO>(), enter<BLADERF>(), enter<UHD>(), enter<HACKRF>(), enter<OTHER>()};

}  // namespace
