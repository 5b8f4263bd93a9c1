/**
 * The supported Java interface: {@link org.breakscreen.api.Breakscreen} for arrays, {@link
 * org.breakscreen.api.PanelScreen} for Datasets, and {@link org.breakscreen.api.SqlFunctions} for
 * Spark SQL. These keep working from release to release. The other packages are public only so that
 * they can use each other.
 */
package org.breakscreen.api;
