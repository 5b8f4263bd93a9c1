-- Scores a run against the view truth. Shares are in percent.

-- Each test of a constant mean flags by Benjamini and Hochberg's rule, at the verdict's rate.
WITH ranked AS (
  SELECT series_id, test, p_value,
         p_value * count(*) OVER (PARTITION BY test) / rank() OVER (PARTITION BY test ORDER BY p_value) AS adjusted
  FROM tests
  WHERE p_value IS NOT NULL AND test RLIKE '^(cusum|qs|shift_lr|pettitt|mann|wilcoxon|sup_wald_fixed|sup_wald_level_1|wdmax_wald_level)'
), flags AS (
  SELECT series_id, 'verdict' AS method, verdict <> 'no_change' AS flagged FROM series
  UNION ALL
  SELECT series_id, test || ' + BH', min(adjusted) OVER (PARTITION BY test ORDER BY p_value DESC) <= :rate FROM ranked
)
SELECT method,
       count_if(flagged) AS flagged,
       round(100 * try_divide(count_if(flagged AND change = 'none'), count_if(flagged)), 1) AS false_share,
       round(100 * try_divide(count_if(flagged AND change <> 'none'), (SELECT count_if(change <> 'none') FROM truth)), 1) AS found_share
FROM flags JOIN truth USING (series_id)
GROUP BY method
ORDER BY method <> 'verdict', method;

-- How well the changes are described. Intervals are scored where the verdict and the count are right.
WITH described AS (
  SELECT series_id, break_times, shifts,
         verdict = IF(change = 'trend', 'trend', 'level_shift') AND break_count = size(break_times) AS is_right
  FROM series JOIN truth USING (series_id)
  WHERE change <> 'none'
), covered AS (
  SELECT element_at(break_times, break_number) BETWEEN bigint(earliest_time) AND bigint(latest_time) AS has_date,
         element_at(shifts, break_number) BETWEEN shift_low AND shift_high AS has_size
  FROM breaks JOIN described USING (series_id)
  WHERE is_right
)
SELECT (SELECT count(*) FROM described) AS changes,
       (SELECT round(100 * avg(int(is_right)), 1) FROM described) AS right_verdict_and_count,
       round(100 * avg(int(has_date)), 1) AS date_coverage,
       round(100 * avg(int(has_size)), 1) AS size_coverage
FROM covered;
