package org.rfind.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rfind.live.Client.waitUntil;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.rfind.Bounds;
import org.rfind.Calibration;
import org.rfind.Fix;
import org.rfind.Status;
import org.rfind.Sweep;
import org.rfind.Vec3;
import org.rfind.Zone;
import org.rfind.sim.Scene;
import org.rfind.sim.Scenes;
import org.rfind.sim.SweepSimulator;
import org.rfind.sim.Tag;

/** Drives the page with 500 tags. Its pictures are left in {@code target/live-view}. */
@ExtendWith(NeedsChromium.class)
class PageTest {
    private static final int TAGS = 500;
    private static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";
    private static final Vec3 ALONE = new Vec3(6.3, 2.2, 1.2);
    private static final List<Zone> ZONES = List.of(
            Zone.box("shelf", new Bounds(new Vec3(2.5, 6.5, 0.4), new Vec3(6, 7.5, 2))),
            Zone.sphere(MARKUP, ALONE, 0.4),
            Zone.of("a shape with no extent", point -> false));
    private static final String ROWS = "#rows .row";

    private static final int TIMED_FRAMES = 300;
    private static final String COUNT_FRAMES = """
            const [frames, done] = arguments;
            (async () => {
              for (let i = 0; i < frames; i++) await new Promise(requestAnimationFrame);
              done();
            })();""";

    private static Browser browser;
    private static Scene scene;
    private static Calibration calibration;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Vec3> places = new ArrayList<>();
    private ServedRoom room;
    private Tag swept;
    private int step;

    @BeforeAll
    static void startBrowser() {
        scene = Scenes.installed(1, 1);
        calibration = new SweepSimulator(scene).calibrate();
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    /** One tag has a real sweep, one has markup for a name, and the rest are a crowd. */
    @BeforeEach
    void fillRoom() throws IOException {
        room = new ServedRoom("Simulated " + MARKUP, scene.site(), calibration, ZONES);
        for (Tag tag : scene.tags()) {
            Sweep sweep = new SweepSimulator(scene).sweep(tag, 0).orElseThrow();
            Fix fix = room.locator.locate(sweep);
            if (!scene.site().isAnchor(tag.epc())) {
                swept = tag;
                room.add(fix);
            }
        }
        room.publishRig();
        for (int i = 0; i < TAGS - 2; i++) {
            double yM = i % 2 == 0 ? random.nextDouble(6.5, 7.5) : random.nextDouble(3, 6);
            places.add(new Vec3(random.nextDouble(2.5, 6), yM, random.nextDouble(0.4, 2)));
        }
        for (int i = 0; i < 2; i++) {
            sweepCrowd();
            room.add(Fix.builder(MARKUP, ALONE).timeS(step).build());
        }
    }

    @AfterEach
    void stopServer() {
        room.close();
    }

    @Test
    void aCrowdCanBeSearchedAndATagChosen() throws Exception {
        open(1440, 900, false);
        assertTrue(browser.number("document.querySelectorAll('" + ROWS + "').length") < 60);
        browser.waitForText("#anchors", scene.site().anchors().get(0) + "steady");
        browser.waitForText("#antennas", "rx3steady");
        room.counters.setSilent(3, true);
        browser.waitForText("#antennas", "rx3silent");
        browser.waitForText("#verdict", "needs a look");

        search("shelf");
        browser.waitForText("#shown", room.monitor.tagsIn("shelf").size() + " of 500");
        search(swept.epc().substring(12).toLowerCase(Locale.ROOT));
        waitUntil("one is left", () -> browser.text("#shown").equals("1 of 500"));
        browser.find(ROWS).click();
        browser.waitForText("#chosen-name", swept.epc());
        browser.waitForText("#caption", "at rx0, over 220 MHz. The dashed line is the fix's path");
        assertTrue(paintedPixels("#profile") > 2000);
        browser.find("#antenna option[value=rx2]").click();
        browser.waitForText("#caption", "at rx2");

        search("");
        browser.find("#table").sendKeys(Keys.ARROW_DOWN);
        waitUntil("another is chosen", () -> !browser.text("#chosen-name").contains(swept.epc()));
        browser.driver.executeScript("document.getElementById('table').scrollTop = 1e6");
        browser.waitForText(ROWS, "%08X".formatted(TAGS - 3));

        room.empty();
        browser.waitForText("#facts", "It is not here now.");
        browser.waitForText("#events", "is gone");
        waitUntil("the table is empty", () -> browser.text("#shown").equals("0"));
        assertWellBehaved();
    }

    @Test
    void aNameStaysText() throws Exception {
        open(1440, 900, false);
        clickInRoom(ALONE);
        browser.waitForText("#chosen-name", MARKUP);
        browser.waitForText("#caption", "There is no sweep");
        for (String selector : List.of("#title", "#facts", "#events", ROWS)) {
            browser.waitForText(selector, MARKUP);
        }
        assertEquals(0, browser.number("document.images.length"));
        assertEquals("rfind live", browser.driver.getTitle());
        assertWellBehaved();
    }

    @Test
    void theRoomCanBeZoomedAndMoved() throws Exception {
        open(1440, 900, false);
        double fitted = inView("view.pxPerM");
        browser.find("#zoom-in").click();
        assertEquals(1.6, inView("view.pxPerM") / fitted, 1e-6);
        double before = inView("view.x(0)");
        new Actions(browser.driver)
                .dragAndDropBy(browser.find("#above canvas"), 80, 0)
                .perform();
        assertEquals(80, inView("view.x(0)") - before, 1);
        browser.find("#whole").click();
        assertTrue(inView("view.pxPerM") < fitted);
        browser.find("#turn").click();
        browser.find("#fit").click();
        assertEquals(1, inView("view.pxPerM") / fitted, 0.05);
        assertWellBehaved();
    }

    @Test
    void aPhoneDoesNotScrollSideways() throws Exception {
        for (int widthPx : new int[] {320, 390, 800}) {
            open(widthPx, 1900, true);
            clickInRoom(ALONE);
            browser.waitForText("#chosen-name", MARKUP);
            assertEquals(widthPx, browser.number("document.documentElement.scrollWidth"));
            assertEquals(1, browser.number("visualViewport.scale"));
            chooseSweptTag();
            browser.photograph("width-" + widthPx);
            assertWellBehaved();
        }
    }

    @Test
    void aLostConnectionIsToldAndRegained() throws Exception {
        open(1440, 900, false);
        waitUntil("there is no notice", () -> browser.text("#lost").isEmpty());
        int port = room.port();
        room.close();
        browser.waitForText("#lost", "The connection is lost");
        assertEquals("500", browser.text("#shown"));
        browser.photograph("lost");

        room.add(Fix.builder("AAAA", ALONE).timeS(step).build());
        room.serve(port);
        browser.waitForText("#shown", "501");
        waitUntil("there is no notice", () -> browser.text("#lost").isEmpty());
    }

    @Test
    void aCrowdInMotionIsDrawn() throws Exception {
        ScheduledExecutorService reader = Executors.newSingleThreadScheduledExecutor();
        try {
            Future<?> sweeping = reader.scheduleWithFixedDelay(this::sweepCrowd, 0, 200, TimeUnit.MILLISECONDS);
            open(1440, 900, false);
            browser.waitForText("#summary", "moving");
            chooseSweptTag();
            timeFrames();
            assertTrue(paintedPixels("#above .upper") > 500);
            browser.photograph("crowd");
            assertFalse(sweeping.isDone());
        } finally {
            reader.shutdown();
            assertTrue(reader.awaitTermination(1, TimeUnit.MINUTES));
        }
        assertWellBehaved();
    }

    /** The processor's time says more than the wall clock's on a machine that is busy. */
    private static void timeFrames() {
        double startS = browser.mainThreadS();
        long startNanos = System.nanoTime();
        browser.driver.executeAsyncScript(COUNT_FRAMES, TIMED_FRAMES);
        double wallS = (System.nanoTime() - startNanos) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "With 500 simulated tags, a frame takes %.1f ms of the page's thread, at %.0f frames a second%n",
                1e3 * (browser.mainThreadS() - startS) / TIMED_FRAMES,
                TIMED_FRAMES / wallS);
    }

    /** Of each fifty, one goes round in a circle, two are ambiguous, and one has no fix. */
    private void sweepCrowd() {
        double timeS = 2 + 0.2 * step++;
        for (int i = 0; i < places.size(); i++) {
            Vec3 noise = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.003);
            Vec3 circling = new Vec3(Math.cos(timeS / 2 + i), Math.sin(timeS / 2 + i), 0).times(i % 50 == 1 ? 0.4 : 0);
            Fix.Builder fix = Fix.builder(
                            "3034257BF7194E40%08X".formatted(i),
                            places.get(i).plus(noise).plus(circling))
                    .timeS(timeS);
            room.add(
                    switch (i % 50) {
                        case 3, 4 ->
                            fix.status(Status.AMBIGUOUS)
                                    .sigmaM(0.05 + i / 2500.0)
                                    .build();
                        case 5 -> fix.status(Status.NO_FIX).build();
                        default -> fix.build();
                    });
        }
    }

    private void open(int widthPx, int heightPx, boolean phone) throws Exception {
        browser.open(room.view().url(), widthPx, heightPx, phone);
        browser.waitForText("#summary", TAGS + " tags");
        waitUntil(
                "the room is drawn",
                () -> paintedPixels("#above canvas") > 5000 && paintedPixels("#side canvas") > 5000);
    }

    private void chooseSweptTag() throws Exception {
        search(swept.epc());
        browser.find(ROWS).click();
        search("");
        browser.waitForText("#caption", "dashed line");
    }

    private static void search(String text) {
        browser.find("#search").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
    }

    private static void clickInRoom(Vec3 place) {
        int fromCentreX = (int) inView("view.x(" + place.x() + ") - surface.width / 2");
        int fromCentreY = (int) inView("view.y(" + place.y() + ") - surface.height / 2");
        new Actions(browser.driver)
                .moveToElement(browser.find("#above canvas"), fromCentreX, fromCentreY)
                .click()
                .perform();
    }

    private static double inView(String expression) {
        return browser.number("import('./main.js').then(({ plots: [{ view, surface }] }) => " + expression + ")");
    }

    /** From a copy, since a canvas that is read often makes the console complain. */
    private static double paintedPixels(String selector) {
        return browser.number("""
                (canvas => {
                  const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                  pen.drawImage(canvas, 0, 0);
                  return new Uint32Array(pen.getImageData(0, 0, canvas.width, canvas.height).data.buffer).filter(Boolean).length;
                })""" + "(document.querySelector('" + selector + "'))");
    }

    private void assertWellBehaved() throws IOException {
        assertEquals(List.of(), browser.complaints());
        String origin = room.view().url().toString();
        List<String> requests = browser.requests();
        assertTrue(requests.contains(origin + "frames"), requests::toString);
        assertEquals(
                List.of(),
                requests.stream().filter(url -> !url.startsWith(origin)).toList());
    }
}
