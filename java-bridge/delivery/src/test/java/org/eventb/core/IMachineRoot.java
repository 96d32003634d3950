package org.eventb.core;

import org.eclipse.core.resources.IFile;

/** Stands in for the type of Rodin's machine nodes, which the plug-in knows only by this name. */
public interface IMachineRoot {
    IFile getResource();
}
