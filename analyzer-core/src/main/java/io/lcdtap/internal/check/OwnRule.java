package io.lcdtap.internal.check;

import io.lcdtap.internal.record.LinkRecord;
import io.lcdtap.internal.rule.Finding;
import io.lcdtap.internal.rule.Severity;
import java.util.function.Predicate;

/**
 * A rule from a rule file.
 *
 * @param when the filter; for {@code respond}, of the records that want an answer
 * @param then for {@code respond}, the filter of the answer; otherwise unused
 * @param description the user's message, or the filters as written
 */
public record OwnRule(
        Type type,
        String id,
        Severity severity,
        String description,
        Predicate<LinkRecord> when,
        Predicate<LinkRecord> then,
        long withinNs) {
    /** The three tables of a rule file. */
    public enum Type {
        FORBID,
        REQUIRE,
        RESPOND
    }

    Finding finding(String message) {
        return new Finding(id, severity, message, 0, 0, false);
    }
}
