package org.rfind.sim;

import org.rfind.radio.ListeningCapabilities;
import org.rfind.radio.ListeningRadio;
import org.rfind.radio.RadioResult;

/** Passes every call on, so that a test can override the ones that it watches or spoils. */
public class HookedListeningRadio implements ListeningRadio {
    final SimulatedListeningRadio radio;

    public HookedListeningRadio(SimulatedListeningRadio radio) {
        this.radio = radio;
    }

    @Override
    public ListeningCapabilities capabilities() {
        return radio.capabilities();
    }

    @Override
    public void start() {
        radio.start();
    }

    @Override
    public RadioResult tune(double[] tonesHz, double eirpDbm) {
        return radio.tune(tonesHz, eirpDbm);
    }

    @Override
    public RadioResult select(int view) {
        return radio.select(view);
    }

    @Override
    public RadioResult receive(int count, float[][] i, float[][] q, int offset) {
        return radio.receive(count, i, q, offset);
    }

    @Override
    public boolean clipped(int port) {
        return radio.clipped(port);
    }

    @Override
    public double timeS() {
        return radio.timeS();
    }

    @Override
    public void mute() {
        radio.mute();
    }

    @Override
    public void stop() {
        radio.stop();
    }

    @Override
    public void close() {
        radio.close();
    }
}
