function assert_error(action, identifiers, varargin)
    % ASSERT_ERROR  The action fails with an identifier that starts as one of these does, and its
    %   message holds each further text.
    try
        action();
    catch failure
        assert(startsWith(failure.identifier, identifiers), 'The error is %s: %s', ...
               failure.identifier, failure.message);
        for words = varargin
            assert(~isempty(strfind(failure.message, words{1})), '"%s" is not in: %s', ...
                   words{1}, failure.message);
        end
        return
    end
    error('test:noError', '%s raised no error.', func2str(action));
end
