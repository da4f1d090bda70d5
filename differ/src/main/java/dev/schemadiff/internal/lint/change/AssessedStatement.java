package dev.schemadiff.internal.lint.change;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.model.internal.live.TableSize;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been found out about one statement, hand-written or planned.
 *
 * @param cost null unless it alters a table that may have rows
 * @param size of its table, where a server has told it
 * @param findings before levels, ignore comments and the baseline are applied. One of {@link
 *     ChangeRules#REFUSED_STATEMENT} makes the statement a refused one.
 */
public record AssessedStatement(
    List<Risk> risks, @Nullable Cost cost, @Nullable TableSize size, List<Finding> findings) {}
