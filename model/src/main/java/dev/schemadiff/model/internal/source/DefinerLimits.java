package dev.schemadiff.model.internal.source;

import java.util.Map;
import java.util.Optional;

/**
 * The definers that an account may not name, even though it may name others than itself. MySQL 8
 * needs SYSTEM_USER to name an account that has that privilege, such as root. From 8.2 on it needs
 * ALLOW_NONEXISTENT_DEFINER to name an account that does not exist.
 *
 * @param accounts for each account, as SQL, whether it is a system account; empty if the accounts
 *     cannot be listed
 */
public record DefinerLimits(
    boolean barsSystemAccounts, boolean barsMissingAccounts, Map<String, Boolean> accounts) {

  /** The privilege that the account is known to lack for naming this definer, if any. */
  public Optional<String> lackFor(String definer) {
    boolean isSystem =
        accounts.isEmpty() ? definer.startsWith("`root`@") : accounts.getOrDefault(definer, false);
    if (barsSystemAccounts && isSystem) {
      return Optional.of("SYSTEM_USER");
    }
    return barsMissingAccounts && !accounts.isEmpty() && !accounts.containsKey(definer)
        ? Optional.of("ALLOW_NONEXISTENT_DEFINER")
        : Optional.empty();
  }

  /** Whether some definers are barred, but the accounts cannot be listed to tell which. */
  public boolean areUnsure() {
    return (barsSystemAccounts || barsMissingAccounts) && accounts.isEmpty();
  }
}
