package org.eupnea.engine.result;

/**
 * A reason why a night is invalid, or a warning about it.
 *
 * @param code stable, for translation: the wire name of a {@link NoticeKind}
 * @param text the same in plain English, with what to do next
 */
public record Notice(String code, String text) {
  public boolean is(NoticeKind kind) {
    return code.equals(kind.wireName());
  }
}
