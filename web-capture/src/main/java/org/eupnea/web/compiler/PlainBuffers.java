package org.eupnea.web.compiler;

import java.util.Set;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.ConstructArrayInstruction;

/**
 * Chromium finds a typed array's address anew at every access, and an ordinary array's once a loop.
 * This gives each frame's hottest loops a {@link PlainArray} for every {@code new double[n]} in
 * their class's constructor and fields, which saves a tenth of the night's work with the same bits.
 */
public final class PlainBuffers implements ClassHolderTransformer {
  private static final Set<String> OWNERS =
      Set.of(
          "org.eupnea.engine.dsp.Fft",
          "org.eupnea.engine.sound.FlutterFinder",
          "org.eupnea.engine.sound.FrameAnalyser",
          "org.eupnea.engine.sound.PitchFinder",
          "org.eupnea.engine.sound.UpperSpectrum");
  private static final MethodReference OF_LENGTH =
      new MethodReference(PlainArray.class, "ofLength", int.class, double[].class);

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (MethodHolder method : type.getMethods()) {
      if (OWNERS.contains(type.getName()) && method.getName().equals("<init>")) {
        Instructions.forEach(method, (instruction, program) -> replaceIfBuffer(instruction));
      }
    }
  }

  private static void replaceIfBuffer(Instruction instruction) {
    if (instruction instanceof ConstructArrayInstruction array
        && array.getItemType().equals(ValueType.DOUBLE)) {
      array.replace(Instructions.call(OF_LENGTH, array.getSize(), array.getReceiver(), array));
    }
  }
}
