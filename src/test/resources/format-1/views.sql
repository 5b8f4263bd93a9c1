-- Views over the results of Breakscreen, for: spark-sql -i views.sql
-- <table> is the latest committed run, <table>_history all of them, and runs lists them.
-- The views see the runs that are committed when this script runs.

CREATE OR REPLACE TEMPORARY VIEW runs
  (`run_id` STRING, `as_of` DATE, `started` TIMESTAMP, `finished` TIMESTAMP, `version` STRING, `format_version` INT, `spark_version` STRING, `settings` STRING, `arguments` ARRAY<STRING>, `inputs` ARRAY<STRING>, `detected` ARRAY<STRING>, `row_counts` MAP<STRING, BIGINT>, `stage_seconds` MAP<STRING, DOUBLE>, `previous_run_id` STRING, `notes` ARRAY<STRING>)
  USING parquet OPTIONS (path 'file:/tmp/example/results/runs', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW runs_history AS
  SELECT * FROM runs;

CREATE OR REPLACE TEMPORARY VIEW latest_run AS
  SELECT * FROM runs ORDER BY as_of DESC, finished DESC, run_id DESC LIMIT 1;

CREATE OR REPLACE TEMPORARY VIEW _stored_series
  (`series_id` STRING, `variable` STRING, `status` STRING, `reason` STRING, `warnings` ARRAY<STRING>, `frequency` STRING, `n` INT, `n_missing` BIGINT, `start_time` STRING, `end_time` STRING, `mean` DOUBLE, `sd` DOUBLE, `rho` DOUBLE, `d` DOUBLE, `verdict` STRING, `p_value` DOUBLE, `q_value` DOUBLE, `q_method` STRING, `change_probability` DOUBLE, `held` BOOLEAN, `break_count` INT, `break_time` STRING, `break_date` DATE, `shift` DOUBLE, `shift_sd` DOUBLE, `slope` DOUBLE, `slope_low` DOUBLE, `slope_high` DOUBLE, `persistence` STRING, `detectable_shift` DOUBLE, `ljung_box_p` DOUBLE, `trend_p` DOUBLE, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/series', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW series_history AS
  SELECT * FROM _stored_series WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW series AS
  SELECT * FROM _stored_series WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_tests
  (`series_id` STRING, `variable` STRING, `test` STRING, `statistic` DOUBLE, `p_value` DOUBLE, `p_method` STRING, `reject` BOOLEAN, `break_time` STRING, `break_times` ARRAY<STRING>, `bandwidth` DOUBLE, `lags` INT, `estimate` DOUBLE, `reason` STRING, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/tests', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW tests_history AS
  SELECT * FROM _stored_tests WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW tests AS
  SELECT * FROM _stored_tests WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_breaks
  (`series_id` STRING, `variable` STRING, `break_number` INT, `last_time_before` STRING, `break_time` STRING, `break_date` DATE, `in_gap` BOOLEAN, `earliest_time` STRING, `latest_time` STRING, `mean_before` DOUBLE, `mean_after` DOUBLE, `shift` DOUBLE, `shift_low` DOUBLE, `shift_high` DOUBLE, `slope_before` DOUBLE, `slope_after` DOUBLE, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/breaks', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW breaks_history AS
  SELECT * FROM _stored_breaks WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW breaks AS
  SELECT * FROM _stored_breaks WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_sample_sizes
  (`series_id` STRING, `variable` STRING, `method` STRING, `shift` DOUBLE, `shift_absolute` DOUBLE, `alpha` DOUBLE, `power` DOUBLE, `rho` DOUBLE, `n` BIGINT, `n_se` DOUBLE, `n_low` BIGINT, `n_high` BIGINT, `current_power` DOUBLE, `detectable_shift` DOUBLE, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/sample_sizes', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW sample_sizes_history AS
  SELECT * FROM _stored_sample_sizes WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW sample_sizes AS
  SELECT * FROM _stored_sample_sizes WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_observations
  (`series_id` STRING, `variable` STRING, `times` ARRAY<STRING>, `observed` ARRAY<DOUBLE>, `fitted` ARRAY<DOUBLE>, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/observations', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW observations_history AS
  SELECT * FROM _stored_observations WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW observations AS
  SELECT * FROM _stored_observations WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_features
  (`series_id` STRING, `name` STRING, `latitude` DOUBLE, `longitude` DOUBLE, `attributes` MAP<STRING, DOUBLE>, `feature_names` ARRAY<STRING>, `features` ARRAY<DOUBLE>, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/features', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW features_history AS
  SELECT * FROM _stored_features WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW features AS
  SELECT * FROM _stored_features WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_clusters
  (`series_id` STRING, `basis` STRING, `cluster` INT, `pc1` DOUBLE, `pc2` DOUBLE, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/clusters', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW clusters_history AS
  SELECT * FROM _stored_clusters WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW clusters AS
  SELECT * FROM _stored_clusters WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_dendrogram
  (`basis` STRING, `node` INT, `left_node` INT, `right_node` INT, `height` DOUBLE, `stations` BIGINT, `cluster` INT, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/dendrogram', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW dendrogram_history AS
  SELECT * FROM _stored_dendrogram WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW dendrogram AS
  SELECT * FROM _stored_dendrogram WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_panel
  (`variable` STRING, `statistic` STRING, `term` STRING, `value` DOUBLE, `se` DOUBLE, `p_value` DOUBLE, `series_count` BIGINT, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/panel', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW panel_history AS
  SELECT * FROM _stored_panel WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW panel AS
  SELECT * FROM _stored_panel WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_changes
  (`series_id` STRING, `variable` STRING, `change` STRING, `previous_verdict` STRING, `verdict` STRING, `previous_break_time` STRING, `break_time` STRING, `previous_status` STRING, `status` STRING, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/changes', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW changes_history AS
  SELECT * FROM _stored_changes WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW changes AS
  SELECT * FROM _stored_changes WHERE run_id = (SELECT max(run_id) FROM latest_run);

CREATE OR REPLACE TEMPORARY VIEW _stored_rejects
  (`file` STRING, `line` BIGINT, `text` STRING, `reason` STRING, `run_id` STRING)
  USING parquet OPTIONS (path 'file:/tmp/example/results/rejects', datetimeRebaseMode 'CORRECTED');

CREATE OR REPLACE TEMPORARY VIEW rejects_history AS
  SELECT * FROM _stored_rejects WHERE array_contains((SELECT collect_list(run_id) FROM runs), run_id);

CREATE OR REPLACE TEMPORARY VIEW rejects AS
  SELECT * FROM _stored_rejects WHERE run_id = (SELECT max(run_id) FROM latest_run);
