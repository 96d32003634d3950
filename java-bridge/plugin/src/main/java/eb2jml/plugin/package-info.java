/**
 * The Rodin plug-in: selection, jobs, files and markers. It translates nothing itself, and none of
 * its classes is API.
 */
package eb2jml.plugin;
