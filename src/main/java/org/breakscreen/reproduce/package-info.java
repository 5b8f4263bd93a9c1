/** The papers' simulations, as experiments whose cells carry the published figures. No Spark. */
package org.breakscreen.reproduce;
