package org.rfind.estimate.internal;

import java.util.List;

/**
 * What the default estimator believes about rooms, rigs and tags before it sees a sweep. One set serves all rooms. Limits on
 * work and guards against rounding are no beliefs, and stay in the classes that they limit.
 *
 * <p>A name ends in its unit. {@code POWER} and {@code AMPLITUDE} are against the sweep's own, which is scaled to 1. A
 * {@code SHARE} is a part of another quantity, a {@code RATIO} or {@code FACTOR} is a plain multiple, {@code CELLS} are resolution
 * cells (M1), and {@code LOG} is the natural logarithm. Each comment says how its value was got:
 *
 * <ul>
 *   <li><b>Derived:</b> it follows from the reason given.
 *   <li><b>Hand-set:</b> it was chosen by eye, on the simulator's scenes and with the simulated rooms of
 *       docs/figures.md in view. No optimizer fitted it, and no real room was measured for it.
 * </ul>
 */
public final class Priors {
    // The shares of one quantity were set one by one, and need not add up to 1. Where they exceed it, they err toward a
    // larger sigma.

    // Motion during a sweep (M2, M3).

    /** A shorter sweep counts as an instant. Derived: a tag at walking pace moves a millimetre in this time. */
    public static final double INSTANT_S = 1e-3;

    /** A path that changes by less is still, and the change is the carrier's own noise. Hand-set. */
    public static final double STILL_M = 0.004;

    /** The longest that the last rate is carried on while the carrier's phase is lost. Hand-set. */
    public static final double LONGEST_COAST_S = 0.05;

    /** The carrier is given up where more than one step in this many is across its hops. Hand-set. */
    public static final double STEPS_PER_BLIND_STEP_RATIO = 3;

    /** The fastest change of a path that is searched for. Hand-set, to a hand at 2.5 m/s on both legs. */
    public static final double FASTEST_PATH_M_PER_S = 5;

    /** A rate is believed if it leaves at most this share of what standing still leaves unexplained. Hand-set. */
    public static final double CONVINCING_RATE_SHARE = 0.6;

    /** Added to what each rate leaves, so that the delay grid's own error cannot pass for motion. Hand-set. */
    public static final double RATE_FLOOR_POWER = 0.005;

    /** Hops count as rising or falling if those of one direction lead the others by this share of all. Hand-set. */
    public static final double MONOTONIC_HOP_SHARE = 0.8;

    /** Past this change, a steady rate no longer stands for what the carrier misses of a path. Hand-set, to about a wavelength. */
    public static final double MOST_EXCURSION_M = 0.3;

    /** A peak that leaves more than this may be blurred by motion, so other rates are tried. Hand-set. */
    public static final double BLURRED_PEAK_POWER = 0.5;

    /** The terms of the polynomial over frequency that stands for a ray and its near echoes. Hand-set. */
    public static final int SMOOTH_TERMS = 4;

    /** Tones show a rate only if this much of its pattern is not smooth. Hand-set: shuffled hops give about 0.85. */
    public static final double LEAST_ROUGH_SHARE = 0.3;

    /** A shared change past this is motion, even from a weak carrier. Hand-set, to thrice what noise gave still tags. */
    public static final double SURE_MOTION_M = 0.015;

    /** The odds that a tag moves although the shared change is smaller. Hand-set, so that echoes do not pass for motion. */
    public static final double UNSEEN_MOTION_LOG_ODDS = -11;

    /** What each antenna's free rate takes from those odds. Derived: twice what a rate gains from noise on average. */
    public static final double OWN_RATE_LOG_ODDS = -1;

    /** An antenna's rate shows the tag's speed only by what it exceeds this many of its sigmas. Hand-set. */
    public static final double SURE_RATE_SIGMAS = 2;

    /** The sigma of an antenna's own rate against the fastest one seen, where the antennas surround the tag. Hand-set. */
    public static final double OWN_RATE_SHARE = 0.5;

    /** The sigma of the shared rate's error, which echoes give the carrier, against the fastest rate seen. Hand-set. */
    public static final double SHARED_RATE_ERROR_SHARE = 0.1;

    /** A rate is in doubt if its sigma moves the profile's peak by more. Derived: two sigmas are half a wavelength. */
    public static final double MOST_PEAK_SHIFT_M = 0.08;

    /** The factor on the confidence where the motion is in doubt. Hand-set: any value under 0.95 keeps it from being OK. */
    public static final double DOUBTFUL_MOTION_FACTOR = 0.5;

    // The delay profile and its peaks (M4, M5).

    /** Added to a tone's noise when it is weighted, since echoes disturb even a tone with no noise. Hand-set. */
    public static final double WEIGHTING_ECHO_POWER = 0.1;

    /** Added to a tone's power before its square is scaled down, so that a faded tone counts for little. Hand-set. */
    public static final double SQUARING_FLOOR_POWER = 0.3;

    /** The least SNR of the strongest peak. Derived: noise reaches it somewhere in a profile about once in 10,000. */
    public static final double LEAST_PEAK_SNR_RATIO = 13;

    /** The least power of an earlier peak, against the strongest. Derived: twice that of a first side lobe, at -13 dB. */
    public static final double EARLIER_PEAK_RATIO = 0.09;

    /** The least power of a later peak, against the strongest, for it to be tried as the ray. Hand-set. */
    public static final double LATER_PEAK_RATIO = 0.6;

    /** A profile's repeats are all as strong, so a further peak must beat a nearer one by this to replace it. Hand-set. */
    public static final double REPLACING_PEAK_RATIO = 1.2;

    /**
     * A tone is dropped if its residual power is this many times the others' mean. Derived: echoes and noise reach it on about
     * one tone in 10,000.
     */
    public static final double WILD_TONE_RATIO = 12;

    // The power of the echoes and of the noise (M6, M9).

    /** The share of the stated noise that is taken off the residual. Hand-set below 1, so that noise hides no echo. */
    public static final double NOISE_DISCOUNT_SHARE = 0.8;

    /** No room has weaker echoes. Hand-set. */
    public static final double LEAST_ECHO_POWER = 2e-3;

    /** A usual room's echoes, for a band too narrow to show its own. Hand-set. */
    public static final double USUAL_ECHO_POWER = 0.15;

    /** What no model explains on each tone, such as drift since calibration. Hand-set. */
    public static final double TONE_FLOOR_POWER = 2e-4;

    /**
     * This share of the echoes that a narrow band cannot resolve counts as noise. Without it a cycle would rest on the finest
     * detail of the band's shape, which no real rig keeps. Hand-set.
     */
    public static final double UNRESOLVED_NOISE_SHARE = 0.2;

    /** Where the noise is not given, these shares of the residual power are tried for it. Hand-set. */
    public static final List<Double> NOISE_SHARES = List.of(0.02, 0.2, 0.9);

    /** The shape of the inverse-gamma prior on the scale of all variances (M13), which is then good to 18 %. Hand-set. */
    public static final double SCALE_SHAPE = 30;

    // Late echoes (M7, M8).

    /** The late echoes' share of the echo power. Hand-set. */
    public static final double LATE_ECHO_SHARE = 0.7;

    /** Where the late echoes start. Hand-set, just behind the last of {@link #TAP_CELLS}. */
    public static final double LATE_START_CELLS = 1.45;

    /** The extra path over which their power falls to 1/e. Hand-set, to a delay spread of 27 ns. */
    public static final double LATE_DECAY_M = 8;

    /** The share of the late power that follows the learnt profile, which is too noisy to have it all. Hand-set. */
    public static final double LEARNT_SHARE = 0.7;

    /** A band whose resolution is coarser than this, so one under 110 MHz, teaches nothing of the delays. Hand-set. */
    public static final double COARSEST_LEARNING_CELLS = 2;

    /** The delay of the learnt profile's first bin. Hand-set, to where the ray's main lobe ends. */
    public static final double FIRST_BIN_CELLS = 1.2;

    /** The spacing of its bins. Hand-set. */
    public static final double BIN_CELLS = 0.7;

    /** Half the variance of an echo's delay about its bin. Hand-set; an even spread over the bin would give 0.02. */
    public static final double BIN_BLUR_CELLS2 = 0.03;

    /** The angle that the cos² taper spans over the band. Hand-set: π would be a Hann window, with wider lobes. */
    public static final double TAPER_SPAN_RAD = 2.3;

    // Near echoes (M1, M10, M11).

    /** The taps' delays. No echo comes early: the first tap stands for a tag that is tuned differently. Hand-set. */
    public static final List<Double> TAP_CELLS = List.of(-0.45, 0.22, 0.5, 0.88, 1.32);

    /** Three guesses at how the near echoes' power is shared among the taps: early, middling and late. Hand-set. */
    public static final List<List<Double>> TAP_SHARES = List.of(
            List.of(0.0, 0.65, 0.27, 0.07, 0.01),
            List.of(0.0, 0.02, 0.68, 0.25, 0.05),
            List.of(0.0, 0.01, 0.04, 0.7, 0.25));

    /** Two guesses at the near echoes' share of the echo power: weak and strong. Hand-set. */
    public static final List<Double> NEAR_ECHO_SHARES = List.of(0.15, 0.7);

    /** As {@link #TAP_SHARES}, for what is left once the floor and the ceiling have echoes of their own. Hand-set. */
    public static final List<Double> MIRRORED_TAP_SHARES = List.of(0.0, 0.25, 0.3, 0.3, 0.15);

    /** As {@link #NEAR_ECHO_SHARES}, for the same. Hand-set. */
    public static final List<Double> MIRRORED_NEAR_ECHO_SHARES = List.of(0.03, 0.2);

    /** A tag that is off in phase is also off in shape over the band: by this share of that variance in each tap. Hand-set. */
    public static final List<Double> TUNING_SHARES = List.of(0.25, 0.0, 0.25, 0.0, 0.0);

    /** The share of a tag's phase variance that is the same over the band, and so lengthens all paths alike. Hand-set. */
    public static final double FLAT_TAG_PHASE_SHARE = 0.7;

    /** The factor on each antenna's own tap variance, so that no two antennas are ever quite alike. Hand-set. */
    public static final double OWN_TAP_FACTOR = 1.02;

    /** The share of the near echoes that is on the transmit leg, which antennas have in common. Hand-set. */
    public static final double TRANSMIT_LEG_SHARE = 0.3;

    /** Echoes off a floor or a ceiling stay alike at antennas that differ this much in height. Hand-set. */
    public static final double LEVEL_HEIGHT_M = 0.15;

    /** And at antennas that are this far apart sideways. Hand-set. */
    public static final double LEVEL_WIDTH_M = 2.5;

    /** The most of such echoes that two antennas have in common. Hand-set. */
    public static final double LEVEL_SHARE = 0.95;

    /** The mean square of a floor's or a ceiling's coefficient. Hand-set, to a third of the amplitude. */
    public static final double MIRROR_POWER_RATIO = 0.1;

    /** The bounds pass for the room only if every antenna is this far from their top and their bottom. Hand-set. */
    public static final double MIRROR_CLEARANCE_M = 0.1;

    /** Gives the two guesses with mirrors a little more weight than the six of each other kind. Hand-set. */
    public static final double MIRROR_LOG_WEIGHT = 1.4;

    /** Two antennas share a C, but for its scale, if the ratios of its parts are within this of each other. Hand-set. */
    public static final double ALIKE_COVARIANCE_RATIO = 2;

    // The direct ray (M14 to M16, M21, M23, M24).

    /** This share of the echo power is too close behind the ray to be told from it at all. Hand-set. */
    public static final double HIDDEN_ECHO_SHARE = 0.004;

    /** A ray that is fainter than this is more likely noise or a side lobe, in proportion. Hand-set. */
    public static final double FAINT_RAY_POWER = 0.15;

    /** The factor on a lone antenna's variance. Its errors have heavy tails, which must not get it left out. Hand-set. */
    public static final double HEAVY_TAILS_FACTOR = 2;

    /** With no cycles, the likelihood is sampled in steps, and each sample has this share of a step as its sigma. Hand-set. */
    public static final double SLOPE_SAMPLE_SHARE = 0.5;

    /** The odds that an antenna has no direct ray, with the cost of fitting one to noise. Hand-set. */
    public static final double NO_RAY_LOG_ODDS = 3;

    /** Where there is no ray, the noise is at most this share of the power, and diffuse echoes are the rest. Hand-set. */
    public static final double NO_RAY_NOISE_SHARE = 0.9;

    /** A ray is weak if it has less than this multiple of the amplitude at most of the other antennas. Hand-set. */
    public static final double WEAK_RAY_RATIO = 0.5;

    /** The factor on a weak ray's probability of being the direct one, and no echo of a blocked one. Hand-set. */
    public static final double WEAK_RAY_FACTOR = 0.01;

    /** How far calibrated antennas' patterns differ toward one tag, in nepers. Hand-set, to 0.9 dB. */
    public static final double PATTERN_SIGMA_NP = 0.1;

    /** A ray that came out weaker, or negative, counts as this when amplitudes are compared. Hand-set. */
    public static final double LEAST_RAY_AMPLITUDE = 0.05;

    /** The likelihood of an antenna that something shades, against one whose amplitude matches. Hand-set. */
    public static final double SHADED_LIKELIHOOD_RATIO = 0.17;

    /** What is left at each antenna of its own and the calibration's errors of phase, as a path. Hand-set, to 0.5°. */
    public static final double ANTENNA_SIGMA_M = 0.0005;

    /** A path that the other antennas contradict by more than this gets a larger variance. Hand-set. */
    public static final double STRAY_SIGMAS = 2.5;

    /** The share of its excess squared error that it gets. Hand-set. */
    public static final double STRAY_SHARE = 0.5;

    /** The echoes are learnt behind the winner's paths, and say nothing of paths further from those than this. Hand-set. */
    public static final double REFINED_WITHIN_M = 0.9;

    /** So many spare antennas can check each other. Derived: one shows that some path is wrong, and two show which. */
    public static final int CHECKING_ANTENNAS = 2;

    // Where tags are (M15, M17, M19, M20).

    /** The range at which a passive tag is half as likely to have answered. Hand-set, beyond the usual 8 m. */
    public static final double REACH_M = 10;

    /** Paths are searched this far even in small bounds, so that a tag outside them is seen to be. Hand-set, under c/10 MHz. */
    public static final double SEARCHED_PATH_M = 26;

    /** A cycle's path may be this much too short or too long for the bounds at no cost. Hand-set. */
    public static final double BOUNDS_SLACK_M = 0.1;

    /** The odds of a path that is further outside than that. Hand-set, to about one in 1,000. */
    public static final double OUTSIDE_LOG_ODDS = -7;

    /** The sigma, against the bounds' side, along an axis of which the paths say nothing. Derived: it reaches both ends. */
    public static final double BLIND_AXIS_SHARE = 0.5;

    /** Added to the information in Jeffreys' prior, so that places that the rig can hardly tell apart stay open. Hand-set. */
    public static final double LEAST_INFORMATION_RATIO = 1e-4;

    /** The probability that something blocks an antenna, whose path is then an echo's. Hand-set. */
    public static final double BLOCKED_PROBABILITY = 0.03;

    /** The width over which such a path is spread. Hand-set. */
    public static final double BLOCKED_SPREAD_M = 3;

    /** An antenna starts a joint search only if the few cycles that are tried hold more than this. Hand-set. */
    public static final double SEED_LISTED_PROBABILITY = 0.8;

    // Polarization and shadows (M33, M34, M38, M39).

    /** Up to this tilt the wind-up is taken to be linear in it. Hand-set. */
    public static final double LINEAR_TILT_DEG = 25;

    /** An antenna's field of the wrong polarization, against the right one's. Derived: an axial ratio of 1.5 dB. */
    public static final double CROSS_POLAR_RATIO = 0.086;

    /** A wind-up under this leaves the cycles' probabilities as they are. Hand-set, to a twelfth of a cycle. */
    public static final double SLIGHT_WIND_UP_RAD = 0.5;

    /** A tag whose orientation leaves less of its reply than this is ever less likely to have answered. Hand-set, to 17 dB. */
    public static final double SILENT_COUPLING_LOG = -2;

    /** How far one ray's log amplitude is from the others' where the site gives no boresights. Hand-set. */
    public static final double UNKNOWN_BEAM_SIGMA_NP = 0.25;

    /** The degrees of freedom of the Student's t that the rays' strengths follow. Hand-set. */
    public static final double STRENGTH_SHAPE = 8;

    /** A ray that is so many sigmas from its expected strength is as likely shadowed as not. Hand-set. */
    public static final double SHADOW_SIGMAS = 3.6;

    /** The factor on the confidence of a fix that rests on a shadowed ray. Hand-set: about half of those have the right cycles. */
    public static final double SHADOWED_TRUST_FACTOR = 0.6;

    /** Rays that polarization leaves so little of are as likely bent by echoes as not. Hand-set, to 16 dB. */
    public static final double NULL_COUPLING_LOG = -1.8;

    /** The odds of that change by e for each so much. Hand-set. */
    public static final double NULL_WIDTH_NP = 0.15;

    /** A ray that is stronger than expected is less likely by e for each so much, since only an echo can add to it. Hand-set. */
    public static final double ECHO_GAIN_NP = 0.3;

    /** The variance of a ray's phase, against the square of what its log amplitude is off by. Hand-set: weak scatter gives 1. */
    public static final double SHADOW_PHASE_SHARE = 1;

    /** A strength within so many sigmas of what is expected widens no path. Hand-set. */
    public static final double FREE_STRENGTH_SIGMAS = 2;

    /** What weakens all rays bends each one's phase on its own by this share of the variance. Hand-set. */
    public static final double SHADOW_OWN_SHARE = 0.3;

    // Confidence (M25 to M30).

    /** The odds, for each unknown axis, that the paths are those of no place in the bounds. Hand-set. */
    public static final double UNMODELLED_ODDS = 1e-3;

    /** How much likelier each spare antenna that agrees makes a place. Hand-set, to a wavelength over a few sigmas. */
    public static final double AGREEMENT_ODDS = 4;

    /** The misfit that each path beyond the unknowns may add at no cost. Hand-set: a Gaussian's mean would be 1. */
    public static final double FREE_CHI_SQUARE = 3;

    /** The odds that an antenna with a good ray has to be left out. More often that shows a wrong place. Hand-set. */
    public static final double HEALTHY_BUT_WRONG_ODDS = 0.02;

    /** Hypotheses of the same cycles agree if they are this close. Derived: it is half of a gross error. */
    public static final double AGREEING_M = 0.15;

    /** Unless its likeliest few cycles hold more than this, a lone path is given as the mean of all. Hand-set. */
    public static final double RANGE_LISTED_PROBABILITY = 0.5;

    /** A lone path that is further than this outside the bounds is doubted. Hand-set. */
    public static final double RANGE_SLACK_M = 0.05;

    /** The factor on its confidence. Hand-set: any value under 0.95 keeps it from being OK. */
    public static final double OUTSIDE_RANGE_FACTOR = 0.5;

    /**
     * The sigma of a path from a band with no width. Hand-set: with the next it gives 1.5 m over 26 MHz, which covers errors of
     * 1.0 and 1.4 m that were reported for real tags with one reference.
     */
    public static final double UNSEEN_SIGMA_M = 2.7;

    /** From this span on, near echoes bend the band enough for the ray's own model to see them. Hand-set. */
    public static final double SEEN_FROM_HZ = 100e6;

    private Priors() {}
}
