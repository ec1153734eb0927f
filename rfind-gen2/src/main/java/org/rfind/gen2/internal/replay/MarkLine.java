package org.rfind.gen2.internal.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.rfind.BadInputException;
import org.rfind.internal.Checks;
import org.rfind.internal.Text;

/** The words of one mark, read in turn. What is missing or out of range is a {@link BadInputException}. */
final class MarkLine {
    private final Deque<String> words;

    MarkLine(String text) {
        words = new ArrayDeque<>(List.of(text.split(" ", -1)));
    }

    String word() {
        Checks.require(!words.isEmpty(), "the mark ends too soon");
        return words.remove();
    }

    long whole(String name) {
        String word = word();
        Checks.require(word.matches("\\d{1,17}"), name + " is not a whole number: " + Text.quote(word));
        return Long.parseLong(word);
    }

    int between(String name, int least, int most) {
        return (int) Checks.between(name, (double) whole(name), least, most);
    }

    double real(String name, double least, double most) {
        String word = word();
        try {
            return Checks.between(name, Double.parseDouble(word), least, most);
        } catch (NumberFormatException e) {
            throw new BadInputException(name + " is not a number: " + Text.quote(word), e);
        }
    }

    int wordsLeft() {
        return words.size();
    }
}
