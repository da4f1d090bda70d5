/**
 * What runs in a JVM of its own, on the project's class path. Only this package uses Hibernate, in
 * ways that work from 6.1 on, and it uses no other part of schemadiff.
 */
@NullMarked
package dev.schemadiff.jpa.internal.fork;

import org.jspecify.annotations.NullMarked;
