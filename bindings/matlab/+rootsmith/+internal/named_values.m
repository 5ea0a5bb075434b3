function values = named_values(list, defaults)
    % NAMED_VALUES  A struct from a list of names and values, or from one struct.
    %   With defaults, those fill the gaps and no other name is allowed.
    if isscalar(list) && isstruct(list{1}) && isscalar(list{1})
        values = list{1};
    else
        values = struct();
        for k = 1:2:numel(list)
            if k == numel(list) || ~(ischar(list{k}) || isstring(list{k}))
                error('rootsmith:argument', 'Options come in pairs of a name and a value.');
            end
            values.(char(list{k})) = list{k + 1};
        end
    end
    if nargin > 1
        for name = fieldnames(values)'
            if ~isfield(defaults, name{1})
                error('rootsmith:option', 'There is no option ''%s''. Did you mean ''%s''?', ...
                      name{1}, rootsmith.internal.nearest(name{1}, fieldnames(defaults)));
            end
            defaults.(name{1}) = values.(name{1});
        end
        values = defaults;
    end
end
