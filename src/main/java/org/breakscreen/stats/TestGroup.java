package org.breakscreen.stats;

import java.util.List;

/** Tests that share their computation, and so run together. */
public interface TestGroup {
  /** The names of the tests, in the order of their results. */
  List<String> names();

  /** One result for each name. */
  List<TestResult> run(Sample sample);

  /** The results when none of the tests can run. */
  default List<TestResult> notRun(String reason) {
    return names().stream().map(name -> TestResult.notRun(name, reason)).toList();
  }
}
