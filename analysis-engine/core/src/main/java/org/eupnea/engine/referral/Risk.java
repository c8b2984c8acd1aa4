package org.eupnea.engine.referral;

/**
 * The questionnaire's scores.
 *
 * @param stopBang from 0 to 8
 * @param stopBangHigh from 5 points, or two symptoms with male sex, a high BMI or a large neck
 * @param noSas from 0 to 17
 */
public record Risk(int stopBang, boolean stopBangHigh, int noSas) {}
