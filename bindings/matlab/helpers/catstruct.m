function merged = catstruct(varargin)
    % CATSTRUCT  One struct with the fields of all. A later field replaces an earlier one of its
    %   name, empty structs are skipped, and a last argument 'sorted' orders the fields.
    sorted = nargin > 0 && isequal(varargin{end}, 'sorted');
    merged = struct();
    for part = varargin(1:end - sorted)
        if isempty(part{1})
            continue
        elseif ~isstruct(part{1}) || ~isscalar(part{1})
            error('rootsmith:argument', 'catstruct takes single structs, not a %s %s.', ...
                  rootsmith.internal.shape_text(size(part{1})), class(part{1}));
        end
        for name = fieldnames(part{1})'
            merged.(name{1}) = part{1}.(name{1});
        end
    end
    if sorted
        merged = orderfields(merged);
    end
end
