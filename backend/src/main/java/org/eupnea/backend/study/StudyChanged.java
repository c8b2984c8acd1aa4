package org.eupnea.backend.study;

/** Fired, within the transaction and with the study locked, when what it shows has changed. */
public record StudyChanged(Study study) {}
