package org.eupnea.web.compiler;

import java.util.function.BiConsumer;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.Program;

/** Walks the code of a class that is being compiled. */
final class Instructions {
  private Instructions() {}

  static void forEach(ClassHolder type, BiConsumer<Instruction, Program> action) {
    for (MethodHolder method : type.getMethods()) {
      forEach(method, action);
    }
  }

  static void forEach(MethodHolder method, BiConsumer<Instruction, Program> action) {
    Program program = method.getProgram();
    if (program == null) {
      return;
    }
    for (BasicBlock block : program.getBasicBlocks()) {
      for (Instruction instruction : block) {
        action.accept(instruction, program);
      }
    }
  }
}
