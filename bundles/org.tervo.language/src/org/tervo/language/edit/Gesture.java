package org.tervo.language.edit;

import java.util.List;
import java.util.stream.Stream;
import org.tervo.language.LoadedModel;

/** Something that a user does to a model. It goes by names, so it suits any later state of the text. */
public interface Gesture {
    /**
     * The edits of the root file's text.
     *
     * @throws Refusal if it cannot be done
     */
    List<TextEdit> edits(LoadedModel model);

    /** Whether a run may be incomplete afterwards, as after one of two options that belong together. */
    default boolean isUnfinished() {
        return false;
    }

    default Gesture unfinished() {
        return new Gesture() {
            @Override
            public List<TextEdit> edits(LoadedModel model) {
                return Gesture.this.edits(model);
            }

            @Override
            public boolean isUnfinished() {
                return true;
            }
        };
    }

    default Gesture and(Gesture other) {
        return model -> Stream.concat(edits(model).stream(), other.edits(model).stream())
                .toList();
    }
}
