package org.rfind.sim.internal.scene;

import java.util.List;
import java.util.Map;
import org.rfind.internal.Json;
import org.rfind.sim.Scene;

/** The keys of the scene format that hold an installation's {@link Faults}. */
final class FaultsJson {
    static final List<String> KEYS = List.of("survey_error", "drift", "knocks", "swaps", "people");

    /** Which of a port's two antennas is knocked. */
    private enum End {
        RECEIVE,
        TRANSMIT
    }

    /** Where two cables are swapped. */
    private enum Socket {
        RADIO,
        ANTENNAS
    }

    private FaultsJson() {}

    static void parse(Json json, Scene.Builder scene) {
        json.ifPresent(
                "survey_error",
                error -> scene.surveyError(
                        error.allow("antenna_m", "reference_m", "aim_deg").number("antenna_m", 0),
                        error.number("reference_m", 0),
                        error.number("aim_deg", 0)));
        json.ifPresent(
                "drift",
                drift -> scene.drift(
                        drift.allow("size_m", "period_s").get("size_m").number(),
                        drift.number("period_s", Faults.Drift.NONE.periodS())));
        SceneJson.each(json, "knocks", knock -> parseKnock(knock, scene));
        SceneJson.each(json, "swaps", swap -> parseSwap(swap, scene));
        SceneJson.each(
                json,
                "people",
                person -> scene.person(
                        person.allow("route", "speed_m_per_s", "from_s", "loss_db").get("route").list().stream()
                                .map(Json::vec3)
                                .toList(),
                        person.number("speed_m_per_s", Person.DEFAULT_SPEED_M_PER_S),
                        person.number("from_s", 0),
                        person.number("loss_db", Person.DEFAULT_LOSS_DB)));
    }

    static Map<String, Object> toJson(Faults faults) {
        Faults.Survey survey = faults.survey();
        return Json.object(
                "survey_error",
                Json.object(
                        "antenna_m", survey.antennaM(), "reference_m", survey.referenceM(), "aim_deg", survey.aimDeg()),
                "drift",
                Json.object(
                        "size_m",
                        faults.drift().sizeM(),
                        "period_s",
                        faults.drift().periodS()),
                "knocks",
                faults.knocks().stream().map(FaultsJson::toJson).toList(),
                "swaps",
                faults.swaps().stream().map(FaultsJson::toJson).toList(),
                "people",
                faults.people().stream().map(FaultsJson::toJson).toList());
    }

    private static Scene.Builder parseKnock(Json json, Scene.Builder scene) {
        double timeS =
                json.allow("time_s", "antenna", "end", "shift_m").get("time_s").number();
        String antenna = json.get("antenna").id();
        return json.has("end") && json.get("end").choice(End.class) == End.TRANSMIT
                ? scene.knockTransmit(timeS, antenna, json.get("shift_m").vec3())
                : scene.knock(timeS, antenna, json.get("shift_m").vec3());
    }

    private static Scene.Builder parseSwap(Json json, Scene.Builder scene) {
        double timeS =
                json.allow("time_s", "first", "second", "at").get("time_s").number();
        String first = json.get("first").id();
        String second = json.get("second").id();
        return json.has("at") && json.get("at").choice(Socket.class) == Socket.ANTENNAS
                ? scene.swapAtAntennas(timeS, first, second)
                : scene.swapAtRadio(timeS, first, second);
    }

    private static Map<String, Object> toJson(Faults.Knock knock) {
        return Json.object(
                "time_s", knock.timeS(),
                "antenna", knock.antenna(),
                "end", Json.name(knock.transmit() ? End.TRANSMIT : End.RECEIVE),
                "shift_m", Json.array(knock.shiftM()));
    }

    private static Map<String, Object> toJson(Faults.Swap swap) {
        return Json.object(
                "time_s", swap.timeS(),
                "first", swap.first(),
                "second", swap.second(),
                "at", Json.name(swap.atRadio() ? Socket.RADIO : Socket.ANTENNAS));
    }

    private static Map<String, Object> toJson(Person person) {
        return Json.object(
                "route", person.route().stream().map(Json::array).toList(),
                "speed_m_per_s", person.speedMPerS(),
                "from_s", person.fromS(),
                "loss_db", person.lossDb());
    }
}
