package eb2jml.models;

/** A generated method has no finite search for the values it needs, and must be overridden. */
public final class NoSearchException extends UnsupportedOperationException {
    private static final long serialVersionUID = 1L;

    /** The element of the model. */
    private final String element;
    /** The method to override. */
    private final String method;

    /**
     * Creates the exception.
     *
     * @param element the element of the model, such as {@code enter/act1}
     * @param method the method to override
     * @param reason why there is no search
     */
    public NoSearchException(String element, String method, String reason) {
        super(element + ": " + reason + "; override " + method);
        this.element = element;
        this.method = method;
    }

    /**
     * Returns the element of the model that needs a search.
     *
     * @return the element of the model that needs a search
     */
    public String element() {
        return element;
    }

    /**
     * Returns the method to override.
     *
     * @return the method to override
     */
    public String method() {
        return method;
    }
}
