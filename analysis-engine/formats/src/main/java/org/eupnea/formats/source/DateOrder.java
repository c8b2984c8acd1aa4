package org.eupnea.formats.source;

/** How to read a date such as 03/04/1956. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST
}
